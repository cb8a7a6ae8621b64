"""One class a model, and what they share."""
