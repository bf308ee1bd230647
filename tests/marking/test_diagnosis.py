"""Slips that nobody listed, rounding inside a step, other methods and routes, and the evidence for a charge.

The problem here lists no slip, as a lecturer's may not. Each wrong answer is worked out in the test itself.
"""

import math

import pytest

import relwork
from relwork.marking.derived import Formula
from relwork.marking.feedback import mark, mistake_sentence
from relwork.models.functions import cos, exp, sqrt
from relwork.problems import contents
from relwork.problems.course import Course
from relwork.problems.problem import Problem
from relwork.problems.quantity import Quantity
from relwork.problems.task import Task
from relwork.problems.units import HOURS, MW, PER_YEAR, PROBABILITY

COURSE = Course()
W, T, K, TP, ANGLE = (0.31, 0.47, 0.83), (7.3, 19, 41), 1.37, 53, 0.9
OMEGA = K * sum(W)
MEAN = sum(w * t for w, t in zip(W, T, strict=True)) / sum(W)


def steps(work):
    omega = work.step("omega", work.K * sum(work.w))
    time = work.step("T_mean", sum(w * t for w, t in zip(work.w, work.T, strict=True)) / sum(work.w))
    share = omega * time / 8760
    work.step("Q", work.either(share, share * 0.9, choice="Q"), method_rough=share * 1.5)
    work.step("P", exp(-omega * work.T_p / 87.6))
    work.step("power", work.either(1, 1.2, choice="power") * 70 * cos(work.angle) * sqrt(omega))
    work.step("gap", exp(-work.w[0] / 23) - exp(-work.w[1] / 23))


TASK = Task.example(
    Problem(
        **dict.fromkeys(["title", "statement", "theory", "hint"], "A test"),
        id="20.1",
        given={
            "w": Quantity("ω_{i}", "Rate", PER_YEAR),
            "T": Quantity("T_{i}", "Repair time", HOURS),
            "K": Quantity("K_L|K_н", "Factor"),
            "T_p": Quantity("T_p", "Planned time", HOURS),
            "angle": Quantity("δ", "Angle"),
        },
        quantities={
            "omega": Quantity("ω", "Rate of the scheme", PER_YEAR),
            "T_mean": Quantity("T", "Mean time", HOURS),
            "Q": Quantity("Q", "Out", PROBABILITY),
            "P": Quantity("P", "Lasts", PROBABILITY),
            "power": Quantity("N", "Power", MW),
            "gap": Quantity("D", "Gap", PROBABILITY),
        },
        asked=["Q", "P", "power", "gap"],
        steps=steps,
        example={"w": W, "T": T, "K": K, "T_p": TP, "angle": ANGLE},
        mistakes={"method_rough": "Another book's rule."},
    )
)


def marked(**answers):
    return mark(TASK, {key: f"{value:.4g}" for key, value in answers.items()}, COURSE)


@pytest.mark.parametrize(
    ("key", "value", "mistake"),
    [
        ("omega", sum(W), "left_out:K"),
        ("omega", K * (W[0] + W[2]), "left_out:w[2]"),
        ("omega", K * (sum(W) + W[0]), "counted_twice:w[1]"),
        ("omega", K * W[0] + W[1] + W[2], "brackets"),
        ("omega", K * math.prod(W), "multiplied"),
        ("T_mean", sum(T) / 3, "plain_mean"),
        ("T_mean", MEAN * sum(W) / 3, "plain_mean"),
        ("Q", OMEGA * sum(T) / 3 / 8760, "plain_mean"),
        ("Q", sum(W) * MEAN / 8760, "left_out:K"),
        ("Q", OMEGA * MEAN, "time_units"),
        ("Q", OMEGA * TP / 8760, "put_in:T_mean:T_p"),
        ("P", math.exp(-OMEGA * T[2] / 87.6), "put_in:T_p:T[3]"),
        ("power", 70 * math.cos(math.radians(ANGLE)) * math.sqrt(OMEGA), "degrees_radians"),
        ("power", 70 * math.cos(ANGLE) * OMEGA, "root_left_out"),
    ],
)
def test_a_slip_is_derived_from_the_steps(key, value, mistake):
    assert marked(**{key: value}).mistakes == {key: mistake}
    assert mistake_sentence(TASK.problem, mistake).startswith("It looks as if")


def test_a_derived_slip_must_fit_to_the_digits_typed():
    assert not marked(Q=1.004 * sum(W) * MEAN / 8760).mistakes


def test_a_slip_is_derived_on_the_students_own_wrong_step():
    feedback = marked(omega=3.456, Q=3.456 * TP / 8760)
    assert feedback.mistakes == {"Q": "put_in:T_mean:T_p"}


def test_the_thing_is_named_in_russian():
    relwork.set_language("ru")
    assert marked(omega=sum(W)).comment("omega").startswith("Похоже, не учтён Kн")


@pytest.mark.parametrize("problem", contents.problems(), ids=lambda problem: problem.id)
def test_every_derived_slip_has_a_sentence(problem):
    task = COURSE.task(problem)
    for key in task.asked[-2:]:
        formula = Formula(task, key, {})
        assert formula.values[formula.step] == pytest.approx(task.answers[key])
        for mistake in {guess.mistake for guess in formula.guesses()}:
            assert "{" not in mistake_sentence(problem, mistake)


def test_rounding_inside_a_step_is_imprecise_and_says_where():
    assert math.exp(-0.31 / 23) - math.exp(-0.47 / 23) == pytest.approx(0.00684, abs=1e-5)
    feedback = mark(TASK, {"gap": f"{0.987 - 0.980:.5f}"}, COURSE)
    assert feedback.verdicts["gap"] == "imprecise" and "exponentials" in feedback.comment("gap")


@pytest.mark.parametrize(
    ("problem", "variant", "key", "text"), [("7.3", 4, "P_cold", "0,886"), ("9.1", 17, "Q_ahead", "0,0585")]
)
def test_three_digit_exponentials(problem, variant, key, text):
    feedback = relwork.check(problem, variant, **{key: text})
    assert feedback.verdicts[key] == "imprecise" and "in the exponentials" in feedback.lead()


def test_another_method_earns_nothing_and_is_not_called_a_slip():
    feedback = marked(Q=1.5 * OMEGA * MEAN / 8760)
    assert feedback.score == 0 and "no slip" in feedback.lead() and "Another book's rule." in feedback.lead()


def test_choices_of_route_are_independent():
    assert len(TASK.routes) == 4


def test_an_error_is_carried_along_another_route():
    assert marked(omega=3.456, Q=0.9 * 3.456 * MEAN / 8760).verdicts["Q"] == "carried"


def test_a_mislabelled_step_does_not_cost_a_later_one_its_credit():
    typed = {"omega": "3.456", "T_mean": f"{MEAN:.4g} years", "Q": f"{3.456 * MEAN / 8760:.4g}"}
    assert mark(TASK, typed, COURSE).verdicts["Q"] == "carried"


def test_a_comma_that_may_part_thousands_is_mentioned():
    right = round(relwork.solve("9.3", 4).answers["T_mean"])
    feedback = relwork.check("9.3", 4, T_mean=f"{right:,}")
    assert feedback.mistakes == {"T_mean": "thousands_comma"} and "comma" in feedback.lead()


CHARGES = {"example_data", "other_variant"}


@pytest.mark.parametrize(
    ("problem", "variant", "answers"),
    [("7.6", 4, {"P_now": "0,455", "k": "2", "p_new": "0,914"}), ("14.4", 17, {"frequency_fall": "0,09342"})],
)
def test_a_slip_near_the_examples_answer_is_no_charge(problem, variant, answers):
    assert not CHARGES & set(relwork.check(problem, variant, **answers).mistakes.values())


@pytest.mark.parametrize("other", [None, 8])
def test_nobody_is_charged_whose_other_answers_fit_their_variant(other):
    own, foreign = relwork.solve("3.1", 7).answers, relwork.solve("3.1", other).answers
    assert not CHARGES & set(relwork.check("3.1", 7, **own | {"Q": foreign["Q"]}).mistakes.values())
    assert not CHARGES & set(relwork.check("3.1", 7, Q=f"{1.004 * foreign['Q']:.4g}").mistakes.values())
    assert CHARGES & set(relwork.check("3.1", 7, **foreign).mistakes.values())


def test_one_answer_of_four_digits_does_not_point_to_another_variant():
    foreign = relwork.solve("1.2", 8).answers["Q"]
    assert not CHARGES & set(relwork.check("1.2", 7, Q=f"{foreign:.4g}").mistakes.values())


def test_an_unexplained_near_miss_is_not_blamed_on_the_formula():
    feedback = marked(power=1.033 * TASK.answers["power"])
    assert feedback.verdicts["power"] == "wrong" and "a few per cent off" in feedback.lead()


def test_an_error_is_carried_along_a_route_with_the_same_exact_result():
    P = relwork.solve("13.1", 4).answers
    assert relwork.check("13.1", 4, P_0=0.7, P_1=P["P_1"], Q_2=0.3 - P["P_1"]).verdicts["Q_2"] == "carried"
