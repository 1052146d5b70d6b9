"""The one way to write a number, a unit, a name or a formula. All of it is internal.

Each comes in up to four forms, which differ in their marks and never in their digits or order:
``text`` that a student could type, ``latex``, ``html``, and a figure's ``label``.
"""
