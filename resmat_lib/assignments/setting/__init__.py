"""From a lecturer's assignment file to its hand-out and key."""
