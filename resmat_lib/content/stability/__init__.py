"""The illustrations and explorers of the stability chapter."""
