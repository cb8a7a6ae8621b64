"""What only a notebook that was handed out calls."""
