"""Readers of typed answers. They parse the text themselves, and never run any of it."""
