"""The explorers of the deflection chapter."""
