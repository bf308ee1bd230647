"""What students who do not follow our solutions are told: other routes are accepted or named, and slips are named."""

import pytest
from blind_answers import HANDS, cases, measure, outcome, totals

import relwork
from relwork.problems.course import Course

VARIANTS = [4, 11, 17]


@pytest.fixture(scope="module")
def results():
    return measure(VARIANTS)


def test_solutions_made_from_the_statements_alone_are_accepted(results):
    assert totals(results, "solution") == {"accepted": 3 * (48 + 47 + 48)}


def test_a_calculators_rounding_is_never_called_wrong():
    course = Course()
    for case in (case for case in cases() if case.kind == "solution"):
        for variant in (3, 14, 22):
            assert outcome(case, variant, course, HANDS["4 kept"])[0] in ("accepted", "imprecise"), case.problem


def test_no_honest_route_gets_a_bare_wrong(results):
    """A route that keeps one or two digits on the way may be left with the advice to keep more."""
    course = Course()
    for case, found in results:
        if case.kind == "route" and {"bare", "charged"} & {name for name, _mistake in found}:
            assert any(word in str(case.lines) for word in ("round(", "floor(")), (case.problem, case.name)
            for variant in (each for each in VARIANTS if outcome(case, each, course, (4, None))[0] == "bare"):
                typed = case.typed(course.task(case.problem, variant))
                assert "keep more digits" in relwork.check(case.problem, variant, **typed).lead(), case.name
    assert not totals(results, "route")["charged"]


def test_natural_slips_are_named_and_nobody_is_charged(results):
    slips = totals(results, "slip")
    assert slips["named"] >= 0.96 * (slips.total() - slips["accepted"])
    assert not slips["charged"]


@pytest.mark.parametrize(
    ("problem", "variant", "answers"),
    [
        ("9.3", 4, {"rate": "4,94e-5", "T_mean": "17361", "P": "0,891"}),
        ("12.1", 17, {"omega_overlap": "0,002369"}),
        ("12.5", 4, {"t_R1": "5,334"}),
        ("10.4", 4, {"T_mean": "34,6"}),
    ],
)
def test_another_correct_route_earns_the_point(problem, variant, answers):
    verdicts = relwork.check(problem, variant, **answers).verdicts
    assert {verdicts[key] for key in answers} == {"correct"}


@pytest.mark.parametrize(
    ("problem", "variant", "key", "typed", "said"),
    [
        ("8.3", 4, "Q_both", "0,000795", "while the source works"),
        ("9.4", 4, "K", "0,9783", "approximation of chapter 3"),
        ("12.3", 4, "u", "2,253", "pooled variance"),
        ("14.1", 4, "K_normal", "37,19", "another definition"),
        ("14.4", 4, "relief", "234", "another definition"),
        ("14.4", 17, "frequency_fall", "0,09342", "the generation and the load"),
        ("12.5", 17, "t_1R", "4,528", "planned outage rate"),
        ("10.1", 4, "K_t", "0,8295", "hours"),
        ("11.3", 4, "SAIDI", "2,063", "counted from the fault"),
    ],
)
def test_the_sentence_is_true_of_what_was_done(problem, variant, key, typed, said):
    relwork.set_language("en")
    assert said in relwork.check(problem, variant, **{key: typed}).comment(key)
