"""Judging typed answers as a tutor would, and saying where they went wrong."""
