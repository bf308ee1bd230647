"""The plots and the live example of chapter 6."""

from relwork.book.chapter03.problems import double_supply, radial_supply
from relwork.book.chapter06.problems import POWERS_MW, RATES_RUB_PER_KWH
from relwork.drawing.canvas import INK, Picture, picture, plot, plots
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models import economics, flow
from relwork.notation import number
from relwork.problems.solution import Solution
from relwork.problems.task import Task
from relwork.study.live import Live, slider

_MILLION, _T_MAX_H, _RADIAL_COST = 1e6, 3000, 4


def damage_plots(solution: Solution) -> Picture:
    """The damage against the peak load and against y₀, from a solution of problem 6.3."""
    if solution.task.problem.id != "6.3":
        raise InputError(_("Only a solution of problem 6.3 has these plots."))
    damage = _("Damage, million rub")
    left, right = plots((_("Peak load, MW"), damage), (_("Thousand rub per kWh"), damage))
    left.plot(POWERS_MW, [solution.answers[f"damage_P{power}"] / _MILLION for power in POWERS_MW], "o-")
    rates = [rate / 1000 for rate in RATES_RUB_PER_KWH]
    right.plot(rates, [solution.answers[f"damage_y{rate}"] / _MILLION for rate in RATES_RUB_PER_KWH], "o-")
    for axes in (left, right):
        axes.set(xlim=(0, None), ylim=(0, None))
    return picture(left, _(solution.task.problem.title))


def cheaper_scheme() -> Live:
    """The yearly cost with damage of the schemes of examples 3.1 and 3.2, and the y₀ at which they swap."""
    return Live(
        _costs,
        y0=slider(_("Damage, rub/kWh"), 100, 0, 500, 20),
        P_max=slider(_("Peak load, MW"), 4, 1, 12),
        double_cost=slider(_("Two lines cost, million rub/year"), 7, 5, 12, 0.5),
    )


def _costs(y0: float, P_max: float, double_cost: float) -> Picture:
    axes = plot(_("Damage, rub/kWh"), _("Cost with damage, million rub/year"))
    schemes = {_("radial scheme"): (radial_supply, _RADIAL_COST), _("two lines"): (double_supply, double_cost)}
    slopes, totals = [], []
    for label, (problem, cost) in schemes.items():
        downtime = Task.example(problem).answers["Q"] * flow.HOURS_PER_YEAR
        slopes.append(economics.damage(1, economics.energy_not_supplied(P_max, _T_MAX_H, downtime)) / _MILLION)
        totals.append(cost + slopes[-1] * y0)
        axes.plot([0, 500], [cost, cost + slopes[-1] * 500], label=label)
    axes.plot([y0] * 2, totals, "o:", color=INK)
    axes.set(xlim=(-8, 508), ylim=(0, 25))
    axes.legend(loc="upper left")
    swap = (double_cost - _RADIAL_COST) / (slopes[0] - slopes[1])
    caption = _("Radial: {radial} million rub a year; two lines: {double}. Two lines are cheaper above {swap} rub/kWh.")
    return picture(axes, caption.format(radial=number(totals[0], 3), double=number(totals[1], 3), swap=number(swap, 3)))
