"""Drawn answers: a diagram that a student builds from pieces, read and marked in stages.

``pieces`` and ``text`` are a drawing's two forms, ``axes`` is what an editor is told, ``exact`` is
the right diagram, and ``marking`` checks one against the other.
"""
