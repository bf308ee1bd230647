"""The drawn reduction and the live examples of chapter 4."""

from random import Random

from relwork.book.chapter04.merging import Merging
from relwork.book.chapter04.problems import LINES, three_sources
from relwork.book.common.simulated import failing_by_hand, years_passing
from relwork.drawing.canvas import (
    BLUE,
    GREY,
    Picture,
)
from relwork.drawing.plot import Axis, Plot
from relwork.drawing.schemes import block_diagram
from relwork.i18n import _
from relwork.models import flow
from relwork.models.blocks import Block, Group, Parallel, Series, equivalent, reduction
from relwork.models.flow import Repairable
from relwork.notation import number, plain_markdown, symbol_text
from relwork.problems.task import Task
from relwork.study.live import Live, choice, slider
from relwork.study.report import Report


def stages(scheme: Group) -> Report:
    """A series-parallel scheme drawn, and what is left of it after each stage of its reduction."""
    result = equivalent(scheme)
    parts: list[str | Picture] = [block_diagram(scheme)]
    for count, stage in enumerate(reduction(scheme), 1):
        merges = "; ".join(_merge(group, block) for group, block in stage.merged)
        parts.append(f"**{_('Stage {count}.').format(count=count)}** {merges}")
        parts.append(block_diagram(stage.scheme, marked=[block.name for _group, block in stage.merged]))
    whole = f"**{_('The whole scheme:')}** {_figures(result.omega, result.T_repair)}, Q = {number(result.Q)}"
    return Report(_("Reduction, stage by stage"), *parts, whole)


def _merge(group: Group, block: Block) -> str:
    names = ", ".join(plain_markdown(str(part.name)) for part in group.parts if isinstance(part, Block))
    how = _("{names} in series give {block}") if isinstance(group, Series) else _("{names} in parallel give {block}")
    return f"{how.format(names=names, block=block.name)} ({_figures(block.omega, block.T_repair)})"


def _figures(omega: float, T_repair: float) -> str:
    rate, time = symbol_text("λ|ω"), symbol_text("MTTR|Tв")
    return f"{rate} = {number(omega)} {_('1/year')}, {time} = {number(T_repair)} {_('h')}"


def weak_line() -> Live:
    """What improving one line of problem 4.1 does for the whole network."""
    return Live(
        _improved,
        chosen=choice(_("Line"), {f"{_('L')}{i}": i for i in LINES}),
        percent=slider(_("Its failure rate, % of the present"), 50, 10, 200, 10),
    )


def _improved(chosen: int, percent: float) -> Picture:
    data = Task.example(three_sources).data

    def minutes(changed: int, share: float) -> float:
        rates = {i: data["omega_per_km_year"] * data[f"length{i}_km"] * (share if i == changed else 1) for i in LINES}
        one, two, three, four, five = (Block(str(i), rate, data["T_h"]) for i, rate in rates.items())
        return equivalent(Parallel(Series(Parallel(one, two), three), Series(five, four))).Q * flow.HOURS_PER_YEAR * 60

    plot = Plot(
        Axis(_("Its failure rate, % of the present"), 0, 232), Axis(_("Downtime of the network, min/year"), 0, 150)
    )
    for i in LINES:
        ends = [minutes(i, 0.1), minutes(i, 2)]  # the downtime is linear in each rate
        plot.curve([10, 200], ends, colour=BLUE if i == chosen else GREY, width=2.5 if i == chosen else 0.8)
    for i, label, shift in ((1, "{0}1, {0}2", 0), (3, "{0}3", 0), (4, "{0}4", -4), (5, "{0}5", 4)):
        plot.text(202, minutes(i, 2) + shift, label.format(_("L")), align="left")
    before, after = minutes(chosen, 1), minutes(chosen, percent / 100)
    plot.points([(percent, after)], BLUE, size=9)
    caption = _("The network's downtime goes from {before} to {after} minutes a year.")
    return plot.picture(caption.format(before=number(before, 3), after=number(after, 3)))


def switching() -> Live:
    """The network of problem 4.1, to fail by hand."""
    return failing_by_hand(_network())


def years() -> Live:
    """The same network year after year, with the figures of the worked example."""
    example = Task.example(three_sources)
    lines = {f"{_('L')}{i}": Repairable(example.answers[f"omega_line{i}"], example.data["T_h"]) for i in LINES}
    return years_passing(_network(), lines, example.answers["omega"], seed=6)


def _network() -> Group:
    assert three_sources.scheme
    return three_sources.scheme(Task.example(three_sources).data)


def merging(seed: int | None = None) -> Merging:
    """A random scheme, in which the student chooses what to merge and by which rule."""
    return Merging(Random(seed))
