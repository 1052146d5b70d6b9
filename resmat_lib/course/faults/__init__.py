"""Finding the slips in an exercise, and telling its author the line and the remedy."""
