"""The plots and the live example of chapter 6."""

from relwork.book.chapter06.problems import POWERS_MW, RATES_RUB_PER_KWH, cheaper
from relwork.drawing.canvas import (
    DOTTED,
    INK,
    Picture,
)
from relwork.drawing.plot import Axis, Plot, side_by_side
from relwork.errors import InputError
from relwork.i18n import _
from relwork.notation import number
from relwork.problems.solution import Solution
from relwork.problems.task import Task
from relwork.study.live import Live, slider, steps

_MILLION = 1e6
_RATES = [10, 20, 50, 100, 150, 200, 300, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000]
_COSTS = [3, 10, 30, 100, 300, 1000]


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
    """The yearly cost with damage of the two schemes of problem 6.6, and the c₀ at which they swap."""
    return Live(
        _costs,
        y0=steps(_("Damage, rub/kWh"), 100, _RATES),
        P_max=slider(_("Peak load, MW"), 4, 1, 12),
        double_cost=slider(_("Two lines cost, million rub/year"), 7, 5, 12, 0.5),
    )


def _costs(y0: float, P_max: float, double_cost: float) -> Picture:
    example = Task.example(cheaper).data
    data = {**example, "P_max": P_max, "cost": (example["cost"][0], double_cost * _MILLION)}

    def total(scheme: int, rate: float) -> float:
        return cheaper.work({**data, "y0": rate}).values[f"total_{scheme}"] / _MILLION

    across = Axis(_("Damage, rub/kWh"), 8, 62_000, is_log=True)
    plot = Plot(across, Axis(_("Cost with damage, million rub/year"), 3, 2500, ticks=_COSTS, is_log=True))
    rates = [_RATES[0] * (_RATES[-1] / _RATES[0]) ** (step / 30) for step in range(31)]
    for scheme, label in enumerate((_("radial scheme"), _("two lines")), 1):
        plot.curve(rates, [total(scheme, rate) for rate in rates], label)
    radial, double, swap = total(1, y0), total(2, y0), cheaper.work(data).values["y0_even"]
    plot.curve([y0] * 2, [radial, double], colour=INK, dashes=DOTTED, dots=6)
    plot.legend("upper left")
    caption = _("Radial: {radial} million rub a year; two lines: {double}. Two lines are cheaper above {swap} rub/kWh.")
    return plot.picture(caption.format(radial=number(radial, 3), double=number(double, 3), swap=number(swap, 3)))
