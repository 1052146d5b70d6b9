"""The illustrations and explorers of the deflection chapter."""
