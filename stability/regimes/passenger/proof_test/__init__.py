"""The simplified stability proof tests of Subchapter T: the plan for the dock, and the verdict on its record."""
