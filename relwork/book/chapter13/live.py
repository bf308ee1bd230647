"""The live examples of chapter 13."""

from collections.abc import Sequence
from functools import partial

from relwork.drawing.canvas import (
    BLUE,
    DOTTED,
    GREY,
    INK,
    PALE_BLUE,
    SOLID,
    Picture,
)
from relwork.drawing.plot import Axis, Plot
from relwork.errors import require_positive
from relwork.i18n import _
from relwork.models.adequacy import OutageTable, outage_table, straight_load_curve
from relwork.notation import number
from relwork.study.live import Control, Live, slider, steps

_LEAST_LOAD = 0.4  # of the peak


def like_units() -> Live:
    """The probability of each number of units out."""
    return Live(_states, n=slider(_("Units"), 10, 2, 40, 2), q=_rate_slider())


def _rate_slider() -> Control:
    return slider(_("Forced outage rate q"), 0.045, 0.005, 0.13, 0.005)


def _states(n: int, q: float) -> Picture:
    table = outage_table([1] * int(n), q)
    plot = Plot(Axis(_("Units out, k"), -0.6, 12.6, range(0, 13, 2)), Axis(_("Probability"), 1e-6, 2, is_log=True))
    counts = table.outages_mw[:13]
    plot.bars(counts, table.probabilities[:13], PALE_BLUE, _("exactly k"), colour=BLUE)
    plot.curve(counts, table.at_least[:13], _("k or more"), colour=INK, dashes=DOTTED, dots=6)
    plot.legend("upper right")
    caption = _("All the units work {all}% of the time; two or more are out {two}% of it.")
    shares = {"all": table.probabilities[0], "two": table.at_least[2]}
    return plot.picture(caption.format(**{name: number(100 * share, 3) for name, share in shares.items()}))


def unit_size() -> Live:
    """The same 1200 MW in few large units or in many small ones."""
    return Live(
        _sizes,
        unit_mw=steps(_("Unit, MW"), 300, [25, 50, 100, 150, 200, 300, 400, 600]),
        peak_mw=slider(_("Peak load, MW"), 900, 600, 1200, 50),
        q=_rate_slider(),
    )


def _sizes(unit_mw: int, peak_mw: float, q: float) -> Picture:
    tables = {f"{1200 // size} × {size} {_('MW')}": outage_table([size] * (1200 // size), q) for size in (unit_mw, 100)}
    plot = _risk_plot(tables, 550, 1200, peak_mw)
    figures = (f"{name}: {number(_lole(table, peak_mw), 3)}" for name, table in tables.items())
    return plot.picture(_("Hours of shortage a year — {figures}.").format(figures="; ".join(figures)))


def reserve(capacities_mw: Sequence[float], outage_rates: Sequence[float], unit_mw: float, q: float) -> Live:
    """The risk of a system as its peak grows, and with spare units of `unit_mw` added."""
    base = outage_table(capacities_mw, outage_rates)
    require_positive("capacities_mw", base.installed_mw)
    return Live(
        partial(_reserve, base, [*capacities_mw], [*outage_rates], unit_mw, q),
        spare=slider(_("Units added"), 1, 0, 4),
        percent=slider(_("Peak, % of the capacity"), 85, 65, 100, 5),
    )


def _reserve(
    base: OutageTable, capacities: list[float], rates: list[float], unit_mw: float, q: float, spare: int, percent: float
) -> Picture:
    more = outage_table(capacities + [unit_mw] * spare, rates + [q] * spare)
    peak = base.installed_mw * percent / 100
    tables = {f"+ {spare} × {number(unit_mw)} {_('MW')}": more, _("as it is"): base}
    plot = _risk_plot(tables, 0.6 * base.installed_mw, 1.02 * base.installed_mw, peak)
    risk = more.risk(straight_load_curve(peak, _LEAST_LOAD * peak))
    caption = _("Peak {peak} MW, reserve {reserve} MW: shortage for {lole} h a year, {eens} MWh not supplied.")
    figures = {"peak": peak, "reserve": more.installed_mw - peak, "lole": risk.lole, "eens": risk.eens}
    return plot.picture(caption.format(**{name: number(value, 3) for name, value in figures.items()}))


def _lole(table: OutageTable, peak_mw: float, period_h: int = 1) -> float:
    return period_h * table.risk(straight_load_curve(peak_mw, _LEAST_LOAD * peak_mw, 8760 // period_h)).lole


def _risk_plot(tables: dict[str, OutageTable], low: float, high: float, peak_mw: float) -> Plot:
    plot = Plot(
        Axis(_("Peak load, MW"), low, high + (high - low) / 50),
        Axis(_("Hours of shortage a year"), 1e-3, 1e5, is_log=True),
    )
    peaks = [low + (high - low) * step / 48 for step in range(49)]
    for name, table in tables.items():
        plot.curve(peaks, [_lole(table, peak, period_h=20) for peak in peaks], name)
    plot.upright(peak_mw, colour=GREY, dashes=SOLID, width=0.8)
    plot.points((peak_mw, _lole(table, peak_mw)) for table in tables.values())
    plot.legend("upper left", in_a_row=True)
    return plot
