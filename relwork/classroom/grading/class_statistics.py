"""Which problems a class found hard, and which mistakes it made most."""

from collections import defaultdict
from typing import NamedTuple

from relwork.classroom.grading.grades import Grades
from relwork.classroom.roster import Enrolment
from relwork.i18n import _
from relwork.marking.feedback import mistake_sentence
from relwork.problems.problem import Problem


class ProblemResult(NamedTuple):
    problem: Problem
    mean: float  # the mean score of all who were graded, from 0 to 1
    solved: int  # students with every asked quantity correct
    flawed: int  # the others who answered anything
    untouched: int


class ClassMistake(NamedTuple):
    problem: Problem
    mistake: str
    students: list[Enrolment]

    @property
    def sentence(self) -> str:
        if self.mistake == "other_variant":
            return _("The answer fits another variant.")
        return mistake_sentence(self.problem, self.mistake)


def problem_results(grades: Grades) -> list[ProblemResult]:
    """In the order of the assignment."""
    results = []
    for problem in grades.problems:
        marked = [student.feedback[problem.id] for student in grades.students if problem.id in student.feedback]
        solved = sum(all(each.marks[key].verdict == "correct" for key in each.task.asked) for each in marked)
        begun = sum(any(mark.typed for mark in each.marks.values()) for each in marked)
        mean = sum(each.score for each in marked) / (len(marked) or 1)
        results.append(ProblemResult(problem, mean, solved, begun - solved, len(marked) - begun))
    return results


def common_mistakes(grades: Grades) -> list[ClassMistake]:
    """The most common first. A student counts once for a mistake in a problem, however many steps it spoils."""
    made = defaultdict(list)
    for student in grades.students:
        for feedback in student.feedback.values():
            for mistake in dict.fromkeys(feedback.mistakes.values()):
                made[feedback.task.problem, mistake].append(student.person)
    return sorted((ClassMistake(*which, who) for which, who in made.items()), key=lambda each: -len(each.students))
