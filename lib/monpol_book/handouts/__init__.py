"""What leaves the book to run elsewhere: plain notebooks, downloads, and a copy of it."""
