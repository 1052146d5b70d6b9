"""The illustrations and explorers of the foundations chapter."""
