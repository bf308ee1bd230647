"""The live examples of chapter 12."""

from dataclasses import replace

from relwork.book.chapter12.pictures import three_meanings
from relwork.drawing.canvas import INK, PALE_BLUE, Picture, picture, plot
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

    axes = plot(_("Failures that take both circuits, %"), _("Losses of both circuits a year"), log_y=True)
    shares = [step**2 / 30 for step in range(31)]
    axes.plot(shares, [rate(share) for share in shares], label=_("common towers"))
    axes.plot([0, 30], [rate(0)] * 2, label=_("separate routes"))
    axes.plot([percent] * 2, [rate(0), rate(percent)], "o:", color=INK)
    axes.set(xlim=(-0.5, 30.5), ylim=(1e-4, 1))
    axes.legend(loc="lower right", ncols=2)
    caption = _("Years between losses of both circuits: {common} on common towers, {separate} on separate routes.")
    return picture(axes, caption.format(common=number(1 / rate(percent), 3), separate=number(1 / rate(0), 3)))


def more_records() -> Live:
    """Two companies' rates with their 95% limits, as the records grow."""
    return Live(
        _records,
        exposure=steps(_("Records of each, km·years"), 2000, [1000, 2000, 3000, 5000, 10000, 20000, 50000, 100000]),
        omega=slider(_("Rate of company A"), 1.3, 0.9, 2, 0.1),
    )


def _records(exposure: float, omega: float) -> Picture:
    a, b = (line_records.pooled([rate * exposure / 100], [exposure], [1]) for rate in (omega, 0.9))
    axes = plot(_("Failures per 100 km and year"), _("Company"))
    for level, each, marker in ((1, a, "o"), (0, b, "s")):
        axes.errorbar(each.omega, level, xerr=1.96 * each.sigma, marker=marker, capsize=8, linewidth=2, markersize=8)
    axes.set(xlim=(0, 3), ylim=(-0.7, 1.7))
    axes.set_yticks([1, 0], _("A,B").split(","))
    caption = (
        _("u = {u}, above 1.96: the companies differ, so keep their records apart.")
        if line_records.differ(a, b)
        else _("u = {u}, below 1.96: chance can explain the gap.")
    )
    return picture(axes, caption.format(u=number(line_records.discrepancy(a, b), 3)))


def overlap() -> Live:
    """The loss of supply against the moment at which a failure comes during a planned outage."""
    return Live(
        _overlap,
        T_repair=slider(_("Repair time, h"), 10, 2, 40, 2),
        T_planned=slider(_("Planned outage, h"), 24, 2, 40, 2),
    )


def _overlap(T_repair: float, T_planned: float) -> Picture:
    axes = plot(_("Hours from the start of the planned outage to the failure"), _("Hours without supply"))
    moments, mean = [0, max(T_planned - T_repair, 0), T_planned], outages.overlap_h(T_repair, T_planned)
    lengths = [min(T_repair, T_planned - moment) for moment in moments]
    axes.fill_between(moments, lengths, color=PALE_BLUE)
    axes.plot(moments, lengths, label=_("overlap"))
    axes.plot([0, T_planned], [mean] * 2, label=_("its mean"))
    axes.set(xlim=(0, 41), ylim=(0, 41))
    axes.legend(loc="upper right")
    caption = _("The mean overlap is {mean} h, {percent}% of the repair time.")
    return picture(axes, caption.format(mean=number(mean, 3), percent=number(100 * mean / T_repair, 2)))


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

    axes = plot(_("Peak load, MW"), _("Yearly cost, million rub"))
    for name in schemes:
        axes.plot([0, 155], [cost(name, 0), cost(name, 155)], label=name)
    costs = {name: cost(name, P_max_mw) for name in schemes}
    best = min(costs, key=costs.__getitem__)
    axes.plot(P_max_mw, costs[best], "o", color=INK)
    axes.set(xlim=(0, 155), ylim=(0, 250))
    axes.legend(loc="lower right", ncols=3, columnspacing=1)
    figures = "; ".join(f"{name}: {number(value, 3)}" for name, value in costs.items())
    return picture(axes, _("Cheapest: {best}. Million rub a year — {figures}.").format(best=best, figures=figures))
