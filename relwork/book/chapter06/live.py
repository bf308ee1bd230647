"""The plots and the live example of chapter 6."""

from relwork.book.chapter06.problems import POWERS_MW, RATES_RUB_PER_KWH
from relwork.drawing.canvas import (
    DOTTED,
    INK,
    Picture,
)
from relwork.drawing.plot import Axis, Plot, side_by_side
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models import economics, flow
from relwork.notation import number
from relwork.problems import contents
from relwork.problems.solution import Solution
from relwork.problems.task import Task
from relwork.study.live import Live, slider

_MILLION, _T_MAX_H, _RADIAL_COST = 1e6, 3000, 4


def damage_plots(solution: Solution) -> Picture:
    """The damage against the peak load and against c₀, from a solution of problem 6.3 or 6.5."""
    if solution.task.problem.id not in ("6.3", "6.5"):
        raise InputError(_("Only a solution of problem 6.3 or 6.5 has these plots."))
    damage = Axis(_("Damage, million rub"), 0)
    left, right = Plot(Axis(_("Peak load, MW"), 0), damage), Plot(Axis(_("Thousand rub per kWh"), 0), damage)
    left.curve(POWERS_MW, [solution.answers[f"damage_P{power}"] / _MILLION for power in POWERS_MW], dots=6)
    rates = [rate / 1000 for rate in RATES_RUB_PER_KWH]
    right.curve(rates, [solution.answers[f"damage_y{rate}"] / _MILLION for rate in RATES_RUB_PER_KWH], dots=6)
    return side_by_side([left, right], _(solution.task.problem.title))


def cheaper_scheme() -> Live:
    """The yearly cost with damage of the schemes of examples 3.1 and 3.2, and the y₀ at which they swap."""
    return Live(
        _costs,
        y0=slider(_("Damage, rub/kWh"), 100, 0, 500, 20),
        P_max=slider(_("Peak load, MW"), 4, 1, 12),
        double_cost=slider(_("Two lines cost, million rub/year"), 7, 5, 12, 0.5),
    )


def _costs(y0: float, P_max: float, double_cost: float) -> Picture:
    plot = Plot(Axis(_("Damage, rub/kWh"), -8, 508), Axis(_("Cost with damage, million rub/year"), 0, 25))
    schemes = {_("radial scheme"): ("3.1", _RADIAL_COST), _("two lines"): ("3.2", double_cost)}
    slopes, totals = [], []
    for label, (problem, cost) in schemes.items():
        downtime = Task.example(contents.problem(problem)).answers["Q"] * flow.HOURS_PER_YEAR
        slopes.append(economics.damage(1, economics.energy_not_supplied(P_max, _T_MAX_H, downtime)) / _MILLION)
        totals.append(cost + slopes[-1] * y0)
        plot.curve([0, 500], [cost, cost + slopes[-1] * 500], label)
    plot.curve([y0] * 2, totals, colour=INK, dashes=DOTTED, dots=6)
    plot.legend("upper left")
    swap = (double_cost - _RADIAL_COST) / (slopes[0] - slopes[1])
    caption = _("Radial: {radial} million rub a year; two lines: {double}. Two lines are cheaper above {swap} rub/kWh.")
    return plot.picture(caption.format(radial=number(totals[0], 3), double=number(totals[1], 3), swap=number(swap, 3)))
