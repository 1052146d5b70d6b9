"""The explorers of the torsion chapter."""
