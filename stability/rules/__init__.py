"""The rules of 46 CFR: a module for each topic, with its constants beside it."""
