"""Reading and marking what a student gives. It knows nothing of notebooks, and is internal."""
