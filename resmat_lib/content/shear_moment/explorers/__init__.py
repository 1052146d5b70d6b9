"""The explorers of the shear and moment chapter."""
