"""The page in which a run ends: one HTML file, which needs no other file and no network."""
