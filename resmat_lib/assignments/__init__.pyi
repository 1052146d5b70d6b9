from .handout import Handout as Handout
from .key import student_key as student_key
from .platforms.nbgrader_tests import nbgrader_marks as nbgrader_marks
