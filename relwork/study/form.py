"""One problem being solved: what is typed, what is said about it, and the help that was asked for."""

from collections.abc import Mapping

from relwork.marking.feedback import Feedback, mark
from relwork.marking.hints import hints
from relwork.problems.course import Course
from relwork.problems.solution import Solution
from relwork.problems.task import Task


class Form:
    def __init__(self, course: Course, task: Task, typed: Mapping[str, str]) -> None:
        self.course, self.task, self.typed = course, task, dict(typed)
        self.help = ""  # in Markdown
        self._hints_given = 0

    @property
    def offers_solution(self) -> bool:
        return self.course.show_solutions or not self.task.variant

    def feedback(self) -> Feedback:
        return mark(self.task, self.typed, self.course)

    def give_hint(self) -> None:
        """One more hint than before."""
        self._hints_given += 1
        given = hints(self.feedback())[: self._hints_given]
        self.help = "\n\n".join(f"{number}. {hint}" for number, hint in enumerate(given, 1))

    def show_solution(self) -> None:
        self.help = Solution(self.task).steps_markdown()
