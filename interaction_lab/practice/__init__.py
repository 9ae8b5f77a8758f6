"""Exercises generated from a seed, and their sheets."""
