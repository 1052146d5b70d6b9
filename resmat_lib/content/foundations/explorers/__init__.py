"""The explorers of the foundations chapter."""
