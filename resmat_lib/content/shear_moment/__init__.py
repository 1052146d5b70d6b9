"""The illustrations and explorers of the shear and moment chapter."""
