"""Grading a class: find the uploads, read them, tell whose they are, mark them, and write the results."""

from relwork.classroom.grading.mark_class import Graded, Grades, grade, quietly

__all__ = ["Graded", "Grades", "grade", "quietly"]
