"""Drawn answers in an assignment: their text, their editor and their picture."""
