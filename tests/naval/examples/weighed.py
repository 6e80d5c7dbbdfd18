"""Vessels whose conditions are built from weights and tanks."""

MAKERS = {}
