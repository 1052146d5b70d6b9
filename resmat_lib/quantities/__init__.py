"""The machinery behind :mod:`resmat_lib.units`. All of it is internal.

It holds the unit registry, reads the values given to models, and lets matplotlib plot quantities.
"""
