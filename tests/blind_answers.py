"""The routes and slips of reference/blind_answers.txt, worked on a variant's numbers and marked.

`python tests/blind_answers.py` prints the rates over all variants, and what went unnamed.
"""

import math
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from statistics import NormalDist, mean

from scipy.stats import chi2
from students import rounded

import relwork
from relwork.problems.course import Course

WORDS = vars(math) | {
    "mean": mean,
    "dot": lambda *series: sum(map(math.prod, zip(*series, strict=True))),
    "S": lambda values, k: sum(map(math.prod, combinations(values, k))),
    "any_of": lambda *q: 1 - math.prod(1 - each for each in q),
    "out": lambda rate, hours: rate * hours / (8760 + rate * hours),
    "series": lambda a, b: (a[0] + b[0], (a[0] * a[1] + b[0] * b[1]) / (a[0] + b[0])),
    "parallel": lambda a, b: (a[0] * b[0] * (a[1] + b[1]) / 8760, a[1] * b[1] / (a[1] + b[1])),
    "chi2": chi2.ppf,
    "normal": NormalDist().inv_cdf,
}


@dataclass
class Case:
    problem: str
    kind: str  # "solution", "route" or "slip"
    name: str
    lines: dict

    def typed(self, task):
        """The asked fields to four digits, as far as they can be computed."""
        names = WORDS | dict(task.data) | {"data": task.data}
        with suppress(ArithmeticError, ValueError):
            for name, formula in self.lines.items():
                exec(f"{name} = {formula}", names)
        values = {name: names[name] for name in self.lines if name in names}
        values |= {f"{name}{i}": x for name, each in values.items() if isinstance(each, dict) for i, x in each.items()}
        return {key: f"{rounded(values[key], task.quantities[key], 4):f}" for key in task.asked if key in values}


def cases():
    found = []
    for line in (Path(__file__).parent / "reference" / "blind_answers.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            found.append(solution := Case(line.strip("[]"), "solution", "", {}))
        elif line.startswith(("route ", "slip ")):
            title, changes = line.split(": ", 1)
            changed = dict(change.split(" = ", 1) for change in changes.split("; "))
            found.append(Case(solution.problem, *title.split(" ", 1), solution.lines | changed))
        elif line and not line.startswith("#"):
            solution.lines.update([line.split(" = ", 1)])
    return found


def outcome(case, variant, course):
    """What is said of the first field that is not correct, where the feedback starts, and the mistake named."""
    feedback = relwork.check(case.problem, variant, **case.typed(course.task(case.problem, variant)))
    key = feedback.first_slip
    if key is None:
        return "accepted", None
    mistake = feedback.mistakes.get(key)
    if mistake in ("example_data", "other_variant"):
        return "charged", mistake
    return "named" if mistake else "imprecise" if feedback.verdicts[key] == "imprecise" else "bare", mistake


def measure(variants):
    """For each case, how often each outcome came with each mistake."""
    course = Course()
    return [(case, Counter(outcome(case, variant, course) for variant in variants)) for case in cases()]


def totals(results, kind):
    return Counter(name for case, found in results if case.kind == kind for name, _mistake in found.elements())


if __name__ == "__main__":
    results = measure(range(1, 26))
    for case, found in results:
        if any(name in ("bare", "charged") for name, _mistake in found):
            print(case.problem, case.kind, case.name, dict(found))
    for kind in ("solution", "route", "slip"):
        print(kind, sum(case.kind == kind for case, _found in results), dict(totals(results, kind)))
