"""Compiled functions on plain arrays. Internal."""
