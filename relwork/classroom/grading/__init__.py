"""Grading a class: find the uploads, read them, tell whose they are, mark them, and write the results."""

from relwork.classroom.grading.grades import Graded, Grades
from relwork.classroom.grading.mark_class import grade, quietly

__all__ = ["Graded", "Grades", "grade", "quietly"]
