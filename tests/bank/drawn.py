"""The variants that the rules look at. They are drawn once for all the rules of an exercise."""

from functools import lru_cache

VARIANTS = 10


@lru_cache(maxsize=1)
def drawn(exercise):
    return [exercise.variant(seed) for seed in range(VARIANTS)] if exercise.varies else []
