"""What follows from the draws, whichever model made them."""
