"""Painting, text and placing: what every drawing is made with. It knows no mechanics."""
