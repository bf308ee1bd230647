"""The live examples of chapter 13."""

from collections.abc import Callable, Mapping, Sequence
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
from relwork.errors import require_non_negative, require_positive, require_probability
from relwork.i18n import _
from relwork.models.adequacy import Risk
from relwork.models.capacity import Capacity
from relwork.models.probability import binomial
from relwork.notation import number
from relwork.study.live import Control, Live, slider, steps

_LEAST_LOAD = 0.4  # of the peak


def like_units() -> Live:
    """The probability of each number of units out."""
    return Live(_states, n=slider(_("Units"), 10, 2, 40, 2), q=_rate_slider())


def _rate_slider() -> Control:
    return slider(_("Forced outage rate q"), 0.045, 0.005, 0.13, 0.005)


def _states(n: int, q: float) -> Picture:
    exactly = [binomial(int(n), k, q) for k in range(int(n) + 1)]
    plot = Plot(Axis(_("Units out, k"), -0.6, 12.6, range(0, 13, 2)), Axis(_("Probability"), 1e-6, 2, is_log=True))
    counts = range(len(exactly[:13]))
    plot.bars(counts, exactly[:13], PALE_BLUE, _("exactly k"), colour=BLUE)
    plot.curve(counts, [sum(exactly[k:]) for k in counts], _("k or more"), colour=INK, dashes=DOTTED, dots=6)
    plot.legend("upper right")
    caption = _("All the units work {all}% of the time; two or more are out {two}% of it.")
    shares = {"all": exactly[0], "two": sum(exactly[2:])}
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
    systems = {
        f"{n} × {size} {_('MW')}": partial(_risk, Capacity([size] * n, [q] * n))
        for size in (unit_mw, 100)
        for n in [1200 // size]
    }
    plot = _risk_plot(systems, 550, 1200, peak_mw)
    figures = (f"{name}: {number(risk(peak_mw).lole, 3)}" for name, risk in systems.items())
    return plot.picture(_("Hours of shortage a year — {figures}.").format(figures="; ".join(figures)))


def reserve(capacities_mw: Sequence[float], outage_rates: Sequence[float], unit_mw: float, q: float) -> Live:
    """The risk of a system as its peak grows, and with spare units of `unit_mw` added."""
    base = Capacity([*capacities_mw], [*outage_rates])
    require_positive("capacities_mw", base.installed_mw)
    require_non_negative("unit_mw", unit_mw)
    require_probability("q", q)
    return Live(
        partial(_reserve, base, unit_mw, q),
        spare=slider(_("Units added"), 1, 0, 4),
        percent=slider(_("Peak, % of the capacity"), 85, 65, 100, 5),
    )


def _reserve(base: Capacity, unit_mw: float, q: float, spare: int, percent: float) -> Picture:
    more = partial(_risk, base, added={(spare - out) * unit_mw: binomial(spare, out, q) for out in range(spare + 1)})
    peak = base.installed_mw * percent / 100
    systems = {f"+ {spare} × {number(unit_mw)} {_('MW')}": more, _("as it is"): partial(_risk, base)}
    plot, risk = _risk_plot(systems, 0.6 * base.installed_mw, 1.02 * base.installed_mw, peak), more(peak)
    caption = _("Peak {peak} MW, reserve {reserve} MW: shortage for {lole} h a year, {eens} MWh not supplied.")
    figures = {
        "peak": peak,
        "reserve": base.installed_mw + spare * unit_mw - peak,
        "lole": risk.lole,
        "eens": risk.eens,
    }
    return plot.picture(caption.format(**{name: number(value, 3) for name, value in figures.items()}))


def _risk(base: Capacity, peak_mw: float, added: Mapping[float, float] | None = None) -> Risk:
    """`added` is the probability of each capacity that the added units may have, which lowers the load by as much."""
    cases = [(P, base.risk(peak_mw - mw, _LEAST_LOAD * peak_mw - mw)) for mw, P in (added or {0: 1}).items()]
    return Risk(sum(P * risk.lole for P, risk in cases), sum(P * risk.eens for P, risk in cases))


def _risk_plot(systems: Mapping[str, Callable[[float], Risk]], low: float, high: float, peak_mw: float) -> Plot:
    plot = Plot(
        Axis(_("Peak load, MW"), low, high + (high - low) / 50),
        Axis(_("Hours of shortage a year"), 1e-3, 1e5, is_log=True),
    )
    peaks = [low + (high - low) * step / 48 for step in range(49)]
    for name, risk in systems.items():
        plot.curve(peaks, [risk(peak).lole for peak in peaks], name)
    plot.upright(peak_mw, colour=GREY, dashes=SOLID, width=0.8)
    plot.points((peak_mw, risk(peak_mw).lole) for risk in systems.values())
    plot.legend("upper left", in_a_row=True)
    return plot
