"""The parts of the beam builder, in which a student makes a beam with no code."""
