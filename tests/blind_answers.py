"""The routes and slips of reference/blind_answers*.txt, worked on a variant's numbers and marked.

`python tests/blind_answers.py [FILE...]` prints the rates over all variants, and what went unnamed.
"""

import math
import sys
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

SETS = sorted((Path(__file__).parent / "reference").glob("blind_answers*.txt"))
# The digits typed, and those kept of each line on the way: all, or as many as a student copies from a calculator.
HANDS = {"exact, 4 typed": (4, None), "exact, 3 typed": (3, None), "4 kept": (4, 4), "3 kept": (3, 3)}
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

    def typed(self, task, digits=4, kept=None):
        """The asked fields, as far as they can be computed."""
        names = WORDS | dict(task.data) | {"data": task.data, "_kept": _kept}
        with suppress(ArithmeticError, ValueError):
            for name, formula in self.lines.items():
                exec(f"{name} = _kept(({formula}), {kept})", names)
        values = {name: names[name] for name in self.lines if name in names}
        values |= {f"{name}{i}": x for name, each in values.items() if isinstance(each, dict) for i, x in each.items()}
        shown = {key: rounded(values[key], task.quantities[key], digits) for key in task.asked if key in values}
        return {key: f"{number.normalize() if kept else number:f}" for key, number in shown.items()}


def _kept(value, digits):
    """Significant digits; of a value from 0.99 to 1, those after the nines."""
    if digits is None:
        return value
    if isinstance(value, dict):
        return {key: _kept(each, digits) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_kept(each, digits) for each in value]
    if not isinstance(value, float) or value % 0.5 == 0:
        return value
    return 1 - _kept(1 - value, digits) if 0.99 < value < 1 else float(f"{value:.{digits}g}")


def cases(files=SETS):
    found = []
    for line in (line for file in files for line in Path(file).read_text("utf-8").splitlines()):
        if line.startswith("["):
            found.append(solution := Case(line.strip("[]"), "solution", "", {}))
        elif line.startswith(("route ", "slip ")):
            title, changes = line.split(": ", 1)
            changed = dict(change.split(" = ", 1) for change in changes.split("; "))
            found.append(Case(solution.problem, *title.split(" ", 1), solution.lines | changed))
        elif line and not line.startswith("#"):
            solution.lines.update([line.split(" = ", 1)])
    return found


def outcome(case, variant, course, hand):
    """What is said of the first field that is not correct, where the feedback starts, and the mistake named."""
    feedback = relwork.check(case.problem, variant, **case.typed(course.task(case.problem, variant), *hand))
    key = feedback.first_slip
    if key is None:
        return "accepted", None
    mistake = feedback.mistakes.get(key)
    if mistake in ("example_data", "other_variant"):
        return "charged", mistake
    return "named" if mistake else "imprecise" if feedback.verdicts[key] == "imprecise" else "bare", mistake


def measure(variants, files=SETS, hand=(4, None)):
    """For each case, how often each outcome came with each mistake."""
    course = Course()
    return [(case, Counter(outcome(case, variant, course, hand) for variant in variants)) for case in cases(files)]


def totals(results, kind):
    return Counter(name for case, found in results if case.kind == kind for name, _mistake in found.elements())


if __name__ == "__main__":
    for title, hand in HANDS.items():
        results = measure(range(1, 26), sys.argv[1:] or SETS, hand)
        for case, found in results:
            if missed := sum(name in ("bare", "charged") for name, _mistake in found.elements()):
                print(f"  {case.problem} {case.kind} {case.name}: {missed}")
        for kind in ("solution", "route", "slip"):
            print(f"{title}:", sum(case.kind == kind for case, _found in results), kind, dict(totals(results, kind)))
