"""The equal-area rule, drawn beside the swing that it predicts."""

import math

from relwork.drawing.canvas import (
    BLUE,
    DASH_DOT,
    DASHED,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE_BLUE,
    PALE_ORANGE,
    SOLID,
    Picture,
)
from relwork.drawing.marks import rectangle
from relwork.drawing.plot import Axis, Plot, side_by_side
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.stability import Transient
from relwork.notation import number

_ANGLES = range(0, 181, 2)
_LONGEST_S = 10


def power_curve(peak: float) -> tuple[range, list[float]]:
    """The points of P = Pmax·sin δ."""
    return _ANGLES, [peak * math.sin(math.radians(angle)) for angle in _ANGLES]


def equal_areas(transient: Transient, clearing_s: float) -> Picture:
    """The three curves with the two areas, and the rotor's angle in time, for a fault cleared after this long."""
    if clearing_s > _LONGEST_S:
        raise InputError(_("Give the clearing time in seconds, such as 0.18, and no more than 10."))
    end = max(1.2, 2 * clearing_s)
    times = [end * step / 150 for step in range(151)]
    *angles, cleared = transient.swing(clearing_s, [*times, clearing_s])
    swing = Plot(Axis(_("Time, s"), 0, end), Axis(_("Angle δ, deg"), -45, 200, [0, 90, 180]))
    swing.area(rectangle(0, -45, clearing_s, 200), PALE_ORANGE, colour=PALE_ORANGE)
    swing.curve(times, angles, colour=INK)
    swing.points([(clearing_s, cleared)])
    if transient.limit_angle:
        swing.level(transient.limit_angle, colour=GREY, dashes=DASHED)
        swing.text(end, transient.limit_angle + 4, _("limit"), GREY, align="right", anchor="baseline")
    return side_by_side([_areas(transient, min(cleared, 180)), swing], _verdict(transient, cleared))


def _areas(transient: Transient, cleared: float) -> Plot:
    P, start, left = transient.P, transient.start_angle, transient.P * transient.kept
    top = 1.15 * max(transient.P_normal, transient.P_after)
    plot = Plot(Axis(_("Angle δ, deg"), 0, 180, [0, 60, 120, 180]), Axis(_("Power, p.u."), 0, top))

    def shade(first: float, last: float, power: float, peak: float) -> None:
        angles = [first + (last - first) * step / 80 for step in range(81)]
        curve = [peak * math.sin(math.radians(angle)) for angle in angles]
        for side, fill, colour, hatch in ((min, PALE_ORANGE, ORANGE, "////"), (max, PALE_BLUE, BLUE, "\\\\\\\\")):
            edge = [(angle, side(power, each)) for angle, each in zip(angles, curve, strict=True)]
            if any(height != power for _angle, height in edge):
                outline = [(first, power), *edge, (last, power)]
                plot.area(outline, fill, colour=colour, width=0, hatch=hatch)

    shade(start, cleared, P, transient.P_fault)
    shade(cleared, max(transient.limit_angle or 180, cleared), left, transient.P_after)
    for label, peak, colour, dashes in (
        ("1", transient.P_normal, GREEN, DASHED),
        ("2", transient.P_fault, ORANGE, DASH_DOT),
        ("3", transient.P_after, BLUE, SOLID),
    ):
        plot.curve(*power_curve(peak), colour=colour, dashes=dashes)
        plot.text(90 + 18 * (label == "3"), peak + 0.015 * top, label, colour, anchor="baseline", is_bold=True)
    plot.curve([0, cleared, cleared, 180], [P, P, left, left], colour=INK, width=1.2)
    plot.points([(start, P)])
    plot.upright(cleared, width=1)
    return plot


def _verdict(transient: Transient, cleared: float) -> str:
    outcome, angle, time = transient.critical()
    if outcome == "no_equilibrium":
        return _("There is no equilibrium after the fault: the turbines give more than the line can carry.")
    if outcome == "always_unstable":
        return _("Out of step, however soon the fault is cleared: losing the circuit alone swings the rotor too far.")
    if angle is None or time is None:
        return _("In step, however late the fault is cleared: the rotor turns back while it is still on.")
    gained, braking = transient.areas(cleared)
    if cleared >= (transient.limit_angle or 0):
        verdict = _("Out of step: the rotor passes the limit before the fault is cleared.")
    elif transient.is_stable(cleared):
        verdict = _("In step: the accelerating area {gained} is less than the braking area {braking}.")
    else:
        verdict = _("Out of step: the accelerating area {gained} is more than the braking area {braking}.")
    critical = _("The critical angle is {angle}°, reached in {time} s.")
    return f"{verdict} {critical}".format(
        gained=number(gained, 3), braking=number(braking, 3), angle=number(angle, 3), time=number(time, 3)
    )
