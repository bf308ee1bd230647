"""The record that a `check` call leaves in a notebook: what was typed and when, never the verdict."""

from datetime import UTC, datetime
from typing import Any

from relwork.marking.feedback import Feedback
from relwork.problems.course import workbook_folder

KEY = "relwork"  # in the metadata of a cell's output
FORMAT = 1


def output_metadata(feedback: Feedback) -> dict[str, Any]:
    """Nothing for a worked example, which is not homework."""
    from relwork.study.sheet_file import Sheet

    if feedback.task.variant is None:
        return {}
    student = Sheet(workbook_folder()).student()
    return {
        KEY: {
            "format": FORMAT,
            "time": datetime.now(UTC).isoformat(),
            "student": student.name,
            "group": student.group,
            "variant": feedback.task.variant,
            "problem": feedback.task.problem.id,
            "answers": {key: mark.typed for key, mark in feedback.marks.items() if mark.typed},
        }
    }
