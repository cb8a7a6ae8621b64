"""Executing notebooks: alone, by chapter or in a sweep, here or on a cluster."""
