"""Seeing it happen, for any series-parallel scheme: failing its elements by hand, and watching the years pass."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from relwork.drawing.canvas import DASHED, GREY, INK, RED, Picture, stacked
from relwork.drawing.marks import rectangle
from relwork.drawing.plot import Axis, Plot
from relwork.drawing.schemes import Part, single_line
from relwork.i18n import _
from relwork.models.blocks import Block, Group
from relwork.models.flow import HOURS_PER_YEAR, Repairable
from relwork.models.simulation import History, Outage, is_fed, simulate
from relwork.notation import number
from relwork.study.live import Live, slider, steps, switch

_YEARS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000]
_MOST_FAILURES = 15_000  # in a history: a browser draws so many without a pause
_WINDOW = 10  # years on the timeline
_THINNEST = 1 / 500  # of a timeline: a shorter outage is drawn this long, or it could not be seen


def failing_by_hand(scheme: Group) -> Live:
    """A switch for each element that can fail; the diagram says whether the load is fed."""
    names = sorted(part.name for part in _parts(scheme) if not part.is_ideal)

    def draw(**is_out: bool) -> Picture:
        out = [name for name, is_failed in zip(names, is_out.values(), strict=True) if is_failed]
        has_supply = is_fed(scheme, out)
        fatal = [name for name in names if not is_fed(scheme, [*out, name])]
        if not out:  # the weak places are for the student to find
            caption = _("Every element is up. Tick those that fail.")
        elif not has_supply:
            caption = _("The load has lost supply: no whole path is left.")
        elif fatal:
            caption = _("The load is fed. One more failure would cut it off: {names}.").format(names=", ".join(fatal))
        else:
            caption = _("The load is fed, and no single further failure can cut it off.")
        state = _("fed") if has_supply else _("cut off")
        shown = _mapped(scheme, lambda part: replace(part, note=state) if part.kind == "load" else part)
        return single_line(shown, caption, marked=out if has_supply else [*out, _("Load")])

    return Live(draw, **{f"out{at}": switch(_("{name} failed").format(name=n), False) for at, n in enumerate(names)})


def years_passing(
    scheme: Group, elements: Mapping[str, Repairable], formula: float, *, seed: int = 1, is_mended_yearly: bool = False
) -> Live:
    """A timeline of outages, and their number a year as it settles on the formula's.

    `elements` are by name. The history of `seed` is shown first, so it should have an outage in its first years.
    """
    figures = {name: Block(name, each.omega, each.T_repair) for name, each in elements.items()}
    blocks = _mapped(scheme, lambda part: figures.get(part.name) or Block(part.name, 0, 1))
    spans = [years for years in _YEARS if years * sum(each.omega for each in elements.values()) <= _MOST_FAILURES]
    label = _("Share of years with an outage") if is_mended_yearly else _("Outages of the load a year")

    @lru_cache(maxsize=2)
    def history(seed: int) -> History:
        return simulate(blocks, spans[-1], seed, is_mended_yearly=is_mended_yearly)

    def draw(years: int, seed: int) -> Picture:
        count = history(seed).count(years)
        caption = _(
            "Years: {years}. Outages of the load: {count}. The estimate is {estimate}; the formula gives {formula}."
        )
        caption = caption.format(
            years=years, count=count, estimate=number(count / years, 3), formula=number(formula, 3)
        )
        close_up = [] if is_mended_yearly else [_close_up(history(seed), [*elements], years)]
        timeline, estimate = (
            _last_years(history(seed), [*elements], years),
            _estimate(history(seed), years, formula, label),
        )
        return stacked([timeline, *close_up, estimate], caption)

    return Live(draw, years=steps(_("Years"), _WINDOW, spans), seed=slider(_("Random history no."), seed, 1, 10))


def _last_years(history: History, names: list[str], years: int) -> Picture:
    first = max(years - _WINDOW, 0)
    ticks = {year: str(year) for year in range(first, first + _WINDOW + 1, 2)}
    plot = _timeline(history, names, _("Who was out, and in which year"), (first, first + _WINDOW), ticks, years)
    plot.upright(years)
    return plot.picture("")


def _close_up(history: History, names: list[str], years: int) -> Picture:
    """Among years a repair is a hairline, and outages that only come close seem to overlap."""
    count, hour = history.count(years), 1 / HOURS_PER_YEAR
    start, end = history.outages[count - 1] if count else (0, 0)
    step = 24 * (1 + int((end - start) / hour / 60))
    ticks = {start + hours * hour: number(hours) for hours in range(-3 * step, 4 * step, step)}
    title = _("The load's latest outage, in hours from its start") if count else _("The load has had no outage yet")
    return _timeline(history, names, title, (min(ticks), max(ticks)), ticks, math.inf if count else -math.inf).picture(
        ""
    )


def _timeline(
    history: History, names: list[str], title: str, span: Outage, ticks: Mapping[Any, str], until: float
) -> Plot:
    """Each element has a row, and the load the lowest. Times are in years."""
    first, last = span
    rows = [history.outages, *(history.elements[name] for name in reversed(names))]
    labels = {float(at): name for at, name in enumerate([_("load"), *reversed(names)])}
    plot = Plot(Axis("", first, last, ticks), Axis(title, -0.6, len(rows) - 0.4, labels), 0.8 + 0.17 * len(rows))
    for at, outages in enumerate(rows):
        least = (last - first) * _THINNEST * (1 if at else 3)
        for start, end in outages[
            max(bisect_left(outages, (first, 0)) - 1, 0) : bisect_left(outages, (min(last, until), 0))
        ]:
            if end > first:
                plot.area(rectangle(start, at - 0.35, max(end, start + least), at + 0.35), GREY if at else RED)
    return plot


def _estimate(history: History, years: int, formula: float, label: str) -> Picture:
    now = history.count(years) / years
    up = Axis(label, 0, max(3 * formula, 1.1 * now), intervals=4)
    plot = Plot(Axis(_("Years"), 1, history.years * 1.1, is_log=True), up, 2.1)
    passed = sorted({round(years ** (step / 150)) for step in range(151)})
    plot.level(formula, _("formula"), colour=INK, dashes=DASHED, width=1)
    plot.curve(passed, [history.count(year) / year for year in passed], _("estimate"), colour=RED)
    plot.points([(years, now)], RED)
    plot.legend("above")
    return plot.picture("")


def _parts(scheme: Any) -> Iterator[Part]:
    if isinstance(scheme, Group):
        yield from (each for part in scheme.parts for each in _parts(part))
    else:
        yield scheme


def _mapped(scheme: Any, change: Callable[[Part], object]) -> Any:
    return (
        type(scheme)(*(_mapped(part, change) for part in scheme.parts)) if isinstance(scheme, Group) else change(scheme)
    )
