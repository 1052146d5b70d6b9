"""The illustrations and explorers of the torsion chapter."""
