"""A stored answer never loses a point.

reference/released_verdicts.csv holds simulated sheets with the verdicts that commit b94fa91 gave them. Each earned
credit for an answer more than 1% off: by rounding, by another route, or as an error carried forward.
"""

import csv
from pathlib import Path

import relwork


def test_what_earned_credit_in_the_release_still_earns_it():
    lines = (Path(__file__).parents[1] / "reference" / "released_verdicts.csv").read_text("utf-8").splitlines()
    rows = list(csv.DictReader(lines))
    assert len(rows) > 250
    for row in rows:
        answers = dict(pair.split("=") for pair in row["answers"].split())
        verdicts = relwork.check(row["problem"], int(row["variant"]), **answers).verdicts
        assert all(verdicts[key] == "correct" for key in row["correct"].split()), row
        assert all(verdicts[key] in ("correct", "carried") for key in row["carried"].split()), row
