"""The website, and the copies of the book for students and users."""
