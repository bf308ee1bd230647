"""The live examples of chapter 10, and the report on a user's own chain."""

import math

from relwork.drawing.canvas import (
    Picture,
)
from relwork.drawing.plot import Axis, Plot
from relwork.drawing.state_graph import state_graph
from relwork.errors import InputError
from relwork.i18n import _
from relwork.inputs.transitions import read_chain
from relwork.models.flow import HOURS_PER_YEAR
from relwork.models.markov import MarkovChain, State
from relwork.models.substations import Transformer, duplicated, single
from relwork.notation import markdown_table, number, plain_markdown
from relwork.study.live import Live, slider, steps
from relwork.study.report import Report
from relwork.tables import Source

_MOST_LISTED = 30


def settling() -> Live:
    """The availability of a unit that starts sound, its mean so far, and the probability of no failure."""
    return Live(
        _settling,
        failure=slider(_("Failures a year, on average"), 8, 2, 20, 2),
        T_repair=slider(_("Repair time, h"), 60, 10, 150, 10),
    )


def _settling(failure: float, T_repair: float) -> Picture:
    rate = failure / HOURS_PER_YEAR
    speed = rate + 1 / T_repair
    K = 1 - rate / speed
    plot = Plot(Axis(_("Time, h"), 0, 400), Axis(_("Probability"), 0.7, 1.005))
    times = [400 * (i / 20) ** 2 for i in range(21)]
    plot.curve(times, [K + (1 - K) * math.exp(-speed * t) for t in times], _("availability"))
    plot.curve(times, [K - (1 - K) * math.expm1(-speed * t) / (speed * t) if t else 1 for t in times], _("its mean"))
    plot.curve(times, [math.exp(-rate * t) for t in times], _("no failure"))
    plot.level(K, width=1)
    plot.legend("above")
    caption = _("The availability settles at {K}, and is 95% of the way there after {hours} h.")
    hours = math.log(20) / speed
    return plot.picture(caption.format(K=number(K, 3, probability=True), hours=number(hours, 3)))


def reserves() -> Live:
    """The unavailability of a substation under each kind of reserve."""
    return Live(
        _reserves,
        T_repair=steps(_("Repair time, h"), 8, [2, 4, 8, 24, 48, 100, 200]),
        planned=steps(_("Planned outages a year"), 0.4, [0, 0.1, 0.2, 0.4, 1, 2]),
    )


def _reserves(T_repair: float, planned: float) -> Picture:
    unit = Transformer(0.082, HOURS_PER_YEAR / T_repair, planned, 1460)
    chains = {
        _("no\nreserve"): single(unit),
        _("active spare,\ntwo crews"): duplicated(unit, loaded=True, crews=2),
        _("cold spare,\none crew"): duplicated(unit),
        _("cold spare,\ntwo crews"): duplicated(unit, crews=2),
    }
    Q = [chain.unavailability() for chain in chains.values()]
    plot = Plot(
        Axis("", ticks=dict(enumerate(chains)), has_grid=False),
        Axis(_("Probability that the supply is out"), 1e-11, 0.1, [1e-10, 1e-8, 1e-6, 1e-4, 1e-2], is_log=True),
    )
    plot.bars(range(4), Q, breadth=0.55, notes=[number(each, 3) for each in Q])
    caption = _("A cold spare divides the downtime by {spare}; a second crew divides it by a further {crew}.")
    return plot.picture(caption.format(spare=number(float(f"{Q[0] / Q[2]:.3g}")), crew=number(Q[2] / Q[3], 3)))


def chain_report(data: Source | MarkovChain, start: State | None = None) -> Report:
    """The graph, the steady state and the indices of a chain, or of a table of transitions."""
    if isinstance(data, MarkovChain):
        chain = data
    else:
        chain, start = read_chain(data), None if start is None else str(start)
    first = chain.states[0] if start is None else start
    try:
        parts: list[str | Picture] = [state_graph(chain)]
    except InputError as error:
        parts = [str(error)]
    if absorbing := chain.absorbing():
        text = _("States with no way out: {states}. If that is not meant, check their spelling and add the repairs.")
        parts.append(text.format(states=_listed(absorbing)))
    if unreachable := chain.unreachable(first):
        text = _("States never reached from “{start}”: {states}.")
        parts.append(text.format(start=_listed([first]), states=_listed(unreachable)))
    try:
        P = chain.steady_state(start)
    except InputError:
        P = chain.steady_state(first)
        parts.append(
            _("The long run depends on the start, which is taken to be “{start}”.").format(start=_listed([first]))
        )
    shown = list(P) if len(P) <= _MOST_LISTED else sorted(P, key=lambda state: -P[state])[:_MOST_LISTED]
    rows = [[_listed([state]), number(P[state], probability=True)] for state in shown]
    parts.append(markdown_table([_("State"), _("Steady probability")], rows))
    if len(P) > len(shown):
        parts.append(_("These are the likeliest {shown} states of {count}.").format(shown=len(shown), count=len(P)))
    parts.append(_indices(chain, first) if chain.down else _("Mark the down states to get the availability and more."))
    return Report(_("Report on the chain"), *parts)


def _indices(chain: MarkovChain, start: State) -> str:
    Q, omega = chain.unavailability(start=start), chain.failure_frequency(start)
    rows = [
        [_("Availability"), number(chain.availability(start=start), probability=True)],
        [_("Unavailability"), number(Q, probability=True)],
        [_("Frequency of interruptions"), number(omega)],
        [_("Mean length of an interruption"), number(Q / omega) if omega else "—"],
        [
            _("Mean time to failure from “{start}”").format(start=_listed([start])),
            number(chain.mean_time_to_failure(start)),
        ],
    ]
    return markdown_table([_("Index, in the time unit of the rates"), _("Value")], rows)


def _listed(states: list[State]) -> str:
    return ", ".join(plain_markdown(str(state)) for state in states[:10]) + "…" * (len(states) > 10)
