"""The live examples of chapter 12."""

from dataclasses import replace

from relwork.book.chapter12.pictures import three_meanings
from relwork.drawing.canvas import (
    BLUE,
    DOTTED,
    INK,
    ORANGE,
    PALE_BLUE,
    Picture,
    Stroke,
)
from relwork.drawing.plot import Axis, Plot
from relwork.i18n import _
from relwork.inputs.equipment import lookup
from relwork.models import line_records, outages
from relwork.models.flow import Repairable
from relwork.models.outages import Consumer, DoubleCircuit, Maintained
from relwork.notation import number
from relwork.study.live import Live, slider, steps

__all__ = ["choice_of_line", "common_towers", "more_records", "overlap", "three_meanings"]

_MILLIONS_A_KM, _CHARGE = 8, 0.15  # our own round figures for a single-circuit 110 kV line


def common_towers() -> Live:
    """How often both circuits are out, as more of the failures take both at once."""
    return Live(
        _common_towers,
        percent=slider(_("Failures that take both circuits, %"), 16, 0, 30, 2),
        length_km=slider(_("Length, km"), 60, 10, 150, 10),
    )


def _common_towers(percent: float, length_km: float) -> Picture:
    line, both = (lookup(kind, 110, length_km=length_km) for kind in ("line", "both circuits"))

    def rate(percent: float) -> float:
        alone = 2 * (1 - percent / 100) * line.omega
        either = Maintained(alone, line.T_repair, 2 * line.omega_planned, line.T_planned)
        return DoubleCircuit(either, Repairable(percent / 100 * line.omega, both.T_repair)).both_out.omega

    plot = Plot(
        Axis(_("Failures that take both circuits, %"), -0.5, 30.5),
        Axis(_("Losses of both circuits a year"), 1e-4, 1, is_log=True),
    )
    shares = [step**2 / 30 for step in range(31)]
    plot.curve(shares, [rate(share) for share in shares], _("common towers"))
    plot.curve([0, 30], [rate(0)] * 2, _("separate routes"))
    plot.curve([percent] * 2, [rate(0), rate(percent)], colour=INK, dashes=DOTTED, dots=6)
    plot.legend("lower right", in_a_row=True)
    caption = _("Years between losses of both circuits: {common} on common towers, {separate} on separate routes.")
    return plot.picture(caption.format(common=number(1 / rate(percent), 3), separate=number(1 / rate(0), 3)))


def more_records() -> Live:
    """Two companies' rates with their 95% limits, as the records grow."""
    return Live(
        _records,
        exposure=steps(_("Records of each, km·years"), 2000, [1000, 2000, 3000, 5000, 10000, 20000, 50000, 100000]),
        omega=slider(_("Rate of company A"), 1.3, 0.9, 2, 0.1),
    )


def _records(exposure: float, omega: float) -> Picture:
    a, b = (line_records.pooled([rate * exposure / 100], [exposure], [1]) for rate in (omega, 0.9))
    names = dict(zip((1.0, 0.0), _("A,B").split(","), strict=True))
    plot = Plot(Axis(_("Failures per 100 km and year"), 0, 3), Axis(_("Company"), -0.7, 1.7, names))
    for level, each, colour in ((1, a, BLUE), (0, b, ORANGE)):
        limits: Stroke = [(each.omega + side * 1.96 * each.sigma, level) for side in (-1, 1)]
        plot.lines([limits], colour, 2)
        plot.points(limits, colour, "tick", size=16)
        plot.points([(each.omega, level)], colour, "dot" if level else "square", size=8)
    caption = (
        _("u = {u}, above 1.96: the companies differ, so keep their records apart.")
        if line_records.differ(a, b)
        else _("u = {u}, below 1.96: chance can explain the gap.")
    )
    return plot.picture(caption.format(u=number(line_records.discrepancy(a, b), 3)))


def overlap() -> Live:
    """The loss of supply against the moment at which a failure comes during a planned outage."""
    return Live(
        _overlap,
        T_repair=slider(_("Repair time, h"), 10, 2, 40, 2),
        T_planned=slider(_("Planned outage, h"), 24, 2, 40, 2),
    )


def _overlap(T_repair: float, T_planned: float) -> Picture:
    plot = Plot(
        Axis(_("Hours from the start of the planned outage to the failure"), 0, 41),
        Axis(_("Hours without supply"), 0, 41),
    )
    moments, mean = [0, max(T_planned - T_repair, 0), T_planned], outages.overlap_h(T_repair, T_planned)
    lengths = [min(T_repair, T_planned - moment) for moment in moments]
    plot.area([(0, 0), *zip(moments, lengths, strict=True)], PALE_BLUE)
    plot.curve(moments, lengths, _("overlap"))
    plot.curve([0, T_planned], [mean] * 2, _("its mean"))
    plot.legend("upper right")
    caption = _("The mean overlap is {mean} h, {percent}% of the repair time.")
    return plot.picture(caption.format(mean=number(mean, 3), percent=number(100 * mean / T_repair, 2)))


def choice_of_line() -> Live:
    """The yearly cost of three ways to supply a load at 110 kV over 60 km."""
    return Live(
        _costs,
        P_max_mw=slider(_("Peak load, MW"), 40, 5, 150, 5),
        alpha=slider(_("α, million rub/(MW·year)"), 800, 200, 2000, 200),
    )


def _costs(P_max_mw: float, alpha: float) -> Picture:
    single, circuit, both = (lookup(kind, 110, length_km=60) for kind in ("line", "one circuit", "both circuits"))
    old_single, old_double = (
        lookup(kind, 110, table="4.2").cost_thousand_rub or 1 for kind in ("line", "both circuits")
    )
    schemes = {
        _("one line"): (single, 1.0),
        _("double circuit"): (outages.series(outages.parallel(circuit, circuit), both), old_double / old_single),
        _("two lines"): (outages.parallel(single, single), 2.0),
    }
    consumer = Consumer(P_max_mw, alpha, beta=alpha / 5)

    def cost(name: str, load: float) -> float:
        supply, lines = schemes[name]
        damage = outages.damage(supply, replace(consumer, P_max_mw=load))
        return outages.yearly_cost(lines * 60 * _MILLIONS_A_KM, _CHARGE, damage)

    plot = Plot(Axis(_("Peak load, MW"), 0, 155), Axis(_("Yearly cost, million rub"), 0, 250))
    for name in schemes:
        plot.curve([0, 155], [cost(name, 0), cost(name, 155)], name)
    costs = {name: cost(name, P_max_mw) for name in schemes}
    best = min(costs, key=costs.__getitem__)
    plot.points([(P_max_mw, costs[best])])
    plot.legend("lower right", in_a_row=True, is_tight=True)
    figures = "; ".join(f"{name}: {number(value, 3)}" for name, value in costs.items())
    return plot.picture(_("Cheapest: {best}. Million rub a year — {figures}.").format(best=best, figures=figures))
