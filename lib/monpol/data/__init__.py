"""Reading, checking and fetching data."""
