"""From a class's files to its marks, feedback and report."""
