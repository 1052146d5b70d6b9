"""The explorers of the stability chapter."""
