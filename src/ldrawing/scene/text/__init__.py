"""What labels say, and how they are measured and set."""
