"""What a chapter's cells show: homework forms, live examples and diagrams."""

from relwork.notebook.chapters import chapter_modules
from relwork.notebook.homework import homework, practice
from relwork.notebook.outputs import labelled, questions
from relwork.notebook.progress import progress, sign_in
from relwork.notebook.worked import blocks

globals().update(chapter_modules())

__all__ = ["blocks", "homework", "labelled", "practice", "progress", "questions", "sign_in"]
