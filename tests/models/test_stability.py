"""Equal areas against the integrated swing equation, and a weak tie against the motion of its two systems."""

import math
from itertools import product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import relwork
from relwork.errors import InputError
from relwork.models import stability
from relwork.models.stability import System, Transient
from relwork.notebook import chapter14
from relwork.problems.course import Course

OMEGA = 100 * math.pi
TIGHT = {"method": "DOP853", "rtol": 1e-10, "atol": 1e-10}


def integrated(fault, clearing_s):
    """The angle at clearing, and whether the rotor stays in step: in radians, with the remaining units' own inertia."""

    def motion(P, peak, T_j):
        return lambda _t, y: (y[1], OMEGA * (P - peak * math.sin(y[0])) / T_j)

    def slips(_t, y):
        return y[0] - math.pi

    slips.terminal = True
    start = (math.asin(fault.P / fault.P_normal), 0)
    cleared = solve_ivp(motion(fault.P, fault.P_fault, fault.T_j), (0, clearing_s), start, **TIGHT).y[:, -1]
    left = motion(fault.P * fault.kept, fault.P_after, fault.T_j * fault.kept)
    after = solve_ivp(left, (0, 4), cleared, events=slips, **TIGHT)
    return math.degrees(cleared[0]), after.y[0].max() < math.pi - 1e-6


def hundredths(low, high):
    return st.integers(low, high).map(lambda value: value / 100 + 1e-4)


@st.composite
def faults(draw):
    after = draw(hundredths(85, 190))
    fault = Transient(1, 2, after * draw(hundredths(0, 95)), after, draw(st.integers(4, 14)))
    return fault.tripping(draw(st.integers(0, 3)), of=6, station_share=0.3)


@settings(max_examples=30)
@given(faults())
def test_every_outcome_agrees_with_the_swing_equation(fault):
    outcome, angle, time = fault.critical()
    if outcome == "limited":
        assume(time > 0.01)
        assert integrated(fault, time)[0] == pytest.approx(angle, abs=1e-5)
        assert integrated(fault, time * 0.999)[1] and not integrated(fault, time * 1.001)[1]
        assert fault.is_stable(angle - 1e-6) and not fault.is_stable(angle + 1e-6)
    else:
        assert angle is time is None
        assert {integrated(fault, t)[1] for t in (0, 0.2, 0.45, 1.3)} == {outcome == "always_stable"}


@pytest.mark.parametrize(
    ("during", "after", "outcome"),
    [
        (0.5, 0.9, "no_equilibrium"),
        (0.5, 1, "no_equilibrium"),
        (0, 0, "no_equilibrium"),
        (0.5, 1.05, "always_unstable"),
        (1.4, 1.5, "always_stable"),
        (1.25, 1.99, "always_stable"),
        (1.1, 1.5, "limited"),
    ],
)
def test_the_outcome_is_named(during, after, outcome):
    fault = Transient(1, 2, during, after)
    assert fault.critical().outcome == outcome
    assert [integrated(fault, t)[1] for t in (0, 2)] == [
        outcome in ("limited", "always_stable"),
        outcome == "always_stable",
    ]


@settings(max_examples=30)
@given(faults(), hundredths(0, 30))
def test_the_swing_that_is_drawn_is_the_one_integrated_here(fault, clearing_s):
    angle, in_step = integrated(fault, clearing_s)
    drawn = fault.swing(clearing_s, [clearing_s, *(step / 10 for step in range(40))])
    assert drawn[0] == pytest.approx(angle, abs=1e-4)
    assert (max(drawn) < 180) == in_step == fault.is_stable(angle)


@pytest.mark.parametrize("variant", [None, *range(1, 26, 4)])
def test_problems_14_2_and_14_3_against_the_swing_equation(variant):
    task = Course().task("14.2", variant)
    P, normal, during, after, T_j = task.data.values()
    bolted, time = Transient(P, normal, 0, after, T_j), task.answers["time_3ph"]
    assert integrated(bolted, time)[0] == pytest.approx(task.answers["critical_3ph"])
    assert integrated(bolted, time * 0.999)[1] and not integrated(bolted, time * 1.001)[1]
    assert task.answers["critical"] == pytest.approx(Transient(P, normal, during, after).critical().angle)

    task = Course().task("14.3", variant)
    data, X = task.data, task.data["X_station"] + task.data["X_network"]
    whole = Transient(data["P"], data["P"] / math.sin(math.radians(data["start_deg"])), data["P_fault"], data["E"] / X)
    left = whole.tripping(data["tripped"], data["units"], data["X_station"] / X)
    assert left.areas(data["clearing_deg"]) == pytest.approx((task.answers["accelerating"], task.answers["braking"]))
    assert whole.P_normal > whole.P_after


def test_margins_of_the_example_by_hand():
    answers = relwork.solve("14.1").answers
    expected = {"K_normal": 45.098, "P_permitted_normal": 544.12, "K_after": 6.087, "P_permitted_after": 442.03}
    assert {key: answers[key] for key in expected} == pytest.approx(expected, rel=1e-4)
    assert answers["K_U"] == pytest.approx(3500 / 215)


@given(st.floats(100, 1000), st.floats(0, 1), st.floats(0, 50))
def test_the_permitted_transfer_has_exactly_the_margin(peak, margin, swings):
    permitted = stability.permitted_transfer(peak, margin, swings)
    assert stability.power_margin(peak, permitted, swings) == pytest.approx(margin, abs=1e-12)


def two_systems(data, tripped, governed, seconds):
    """Both rotors' motion after generation is tripped in system 1, on a base of 1000 MW."""
    flow, peak = data["transfer_mw"], data["tie_limit_mw"] * 2
    sizes = ((data["load1_mw"] + flow, data["load1_mw"]), (data["load2_mw"] - flow, data["load2_mw"]))
    first, second = (governed * (G * data["K_generation"] + L * data["K_load"]) for G, L in sizes)

    def motion(_t, y):
        tie = peak * math.sin(y[0]) + 30_000 * (y[1] - y[2])  # damping between the systems only
        sender, receiver = flow - tripped - tie - first * y[1], tie - flow - second * y[2]
        return OMEGA * (y[1] - y[2]), sender / 1000 / data["T1_s"], receiver / 1000 / data["T2_s"]

    angle, slip, _other = solve_ivp(motion, (0, seconds), (math.asin(flow / peak), 0, 0), **TIGHT).y[:, -1]
    return flow - peak * math.sin(angle), -50 * slip


@pytest.mark.parametrize("variant", [None, 1, 2])
def test_problem_14_4_against_the_motion_of_two_systems(variant):
    task = Course().task("14.4", variant)
    tripped = task.answers["tripped"]
    assert two_systems(task.data, tripped, False, 60)[0] == pytest.approx(task.answers["relief"], rel=1e-4)
    assert two_systems(task.data, tripped, True, 60)[1] == pytest.approx(task.answers["frequency_fall"], rel=1e-4)


def test_two_systems_swing_at_the_period_of_their_equivalent_inertia():
    def motion(_t, y):
        tie = math.sin(y[0] - y[1])
        return y[2], y[3], -OMEGA * tie / 30, OMEGA * tie / 70

    run = solve_ivp(motion, (0, 2), (1e-3, 0, 0, 0), events=lambda _t, y: y[0] - y[1], **TIGHT)
    assert 4 * run.t_events[0][0] == pytest.approx(
        math.tau * math.sqrt(stability.equivalent_inertia(30, 70) / OMEGA), rel=1e-5
    )


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (lambda: Transient(2, 2, 0.5, 1.5), "no equilibrium even before the fault"),
        (lambda: Transient(1, 2, 1.6, 1.5), "A fault lowers the curve"),
        (lambda: Transient(1, 2, -0.1, 1.5), "P_fault is -0.1"),
        (lambda: Transient(1, 2, 0.5, math.nan), "P_after is nan"),
        (lambda: Transient(1, 2, 0.5, 1.5).tripping(4, 4, 0.3), "Trip fewer units"),
        (lambda: Transient(1, 2, 0.5, 1.5).swing(-0.1, [0]), "t is -0.1"),
        (lambda: chapter14.equal_areas(Transient(1, 2, 0.5, 1.5), 180), "in seconds"),
        (lambda: stability.peak_power(1, 1, 0), "X is 0"),
        (lambda: stability.frequency_deviation(10, [System(0, 0, 0, 0)]), "above zero"),
    ],
)
def test_bad_input_is_named(action, words):
    with pytest.raises(InputError, match=words):
        action()


def test_the_live_example_says_what_happens_at_the_ends_of_its_sliders():
    draw = chapter14.clearing().draw
    captions = {ends: draw(*ends).caption for ends in [*product([0, 0.5], [0, 3], [1.3], [0]), (0.5, 3, 0.6, 0.95)]}
    assert "no equilibrium" in captions[0, 0, 1.3, 0] and "nan" not in " ".join(captions.values())
    assert captions[0, 3, 1.3, 0].startswith("In step") and captions[0.5, 3, 1.3, 0].startswith("Out of step")
    assert "One circuit: no equilibrium" in chapter14.margins().draw(450, 300).caption
