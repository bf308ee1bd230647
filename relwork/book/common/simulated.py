"""Seeing it happen, for any series-parallel scheme: failing its elements by hand, and watching the years pass."""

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
from relwork.models.flow import Repairable
from relwork.models.simulation import History, is_fed, simulate
from relwork.notation import number
from relwork.study.live import Live, slider, steps, switch

_YEARS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000]
_WINDOW = 10  # years on the timeline
_THINNEST = 0.03  # years: a shorter outage is drawn this long, or it could not be seen


def failing_by_hand(scheme: Group) -> Live:
    """A switch for each element that can fail; the diagram says whether the load is fed."""
    names = [part.name for part in _parts(scheme) if not part.is_ideal]

    def draw(**is_out: bool) -> Picture:
        out = [name for name, is_failed in zip(names, is_out.values(), strict=True) if is_failed]
        has_supply = is_fed(scheme, out)
        fatal = [name for name in names if not is_fed(scheme, [*out, name])]
        if not has_supply:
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
    scheme: Group, elements: Mapping[str, Repairable], formula: float, *, is_mended_yearly: bool = False
) -> Live:
    """A timeline of outages, and their number a year as it settles on the formula's. `elements` are by name."""
    figures = {name: Block(name, each.omega, each.T_repair) for name, each in elements.items()}
    blocks = _mapped(scheme, lambda part: figures.get(part.name) or Block(part.name, 0, 1))
    label = _("Share of years with an outage") if is_mended_yearly else _("Outages of the load a year")

    @lru_cache(maxsize=2)
    def history(seed: int) -> History:
        return simulate(blocks, _YEARS[-1], seed, is_mended_yearly=is_mended_yearly)

    def draw(years: int, seed: int) -> Picture:
        count = history(seed).count(years)
        caption = _(
            "Years: {years}. Outages of the load: {count}. The estimate is {estimate}; the formula gives {formula}."
        )
        caption = caption.format(
            years=years, count=count, estimate=number(count / years, 3), formula=number(formula, 3)
        )
        return stacked(
            [_timeline(history(seed), [*elements], years), _estimate(history(seed), years, formula, label)], caption
        )

    return Live(draw, years=steps(_("Years"), _WINDOW, _YEARS), seed=slider(_("Random history no."), 1, 1, 10))


def _timeline(history: History, names: list[str], years: int) -> Picture:
    """The last years. Each element has a row, and the load the lowest."""
    first = max(years - _WINDOW, 0)
    rows = {_("Load"): history.outages} | {name: history.elements[name] for name in reversed(names)}
    across = Axis("", first, first + _WINDOW, ticks={year: str(year) for year in range(first, first + _WINDOW + 1, 2)})
    labels = {float(at): name if at else _("load") for at, name in enumerate(rows)}
    plot = Plot(across, Axis(_("Who was out, and in which year"), -0.6, len(rows) - 0.4, labels), 0.8 + 0.2 * len(rows))
    for at, outages in enumerate(rows.values()):
        for start, end in outages:
            if first <= start < years:
                plot.area(rectangle(start, at - 0.35, max(end, start + _THINNEST), at + 0.35), GREY if at else RED)
    plot.upright(years)
    return plot.picture("")


def _estimate(history: History, years: int, formula: float, label: str) -> Picture:
    plot = Plot(Axis(_("Years"), 1, _YEARS[-1] * 1.1, is_log=True), Axis(label, 0, 3 * formula, intervals=4), 2.1)
    passed = sorted({round(years ** (step / 150)) for step in range(151)})
    plot.level(formula, _("formula"), colour=INK, dashes=DASHED, width=1)
    plot.curve(passed, [history.count(year) / year for year in passed], _("estimate"), colour=RED)
    plot.points([(years, history.count(years) / years)], RED)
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
