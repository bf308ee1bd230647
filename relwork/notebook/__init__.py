"""What a chapter's cells show: homework forms, live examples and diagrams."""

from relwork.notebook.homework import homework, practice
from relwork.notebook.progress import progress, sign_in
from relwork.notebook.worked import blocks

__all__ = ["blocks", "homework", "practice", "progress", "sign_in"]
