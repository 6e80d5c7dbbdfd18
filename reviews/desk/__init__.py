"""The reviewer's desk: the queue, and the items that a review must decide."""
