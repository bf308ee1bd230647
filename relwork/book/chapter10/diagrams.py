"""The state graphs of the problems of chapter 10."""

from collections.abc import Mapping

from relwork.drawing.canvas import Picture
from relwork.drawing.state_graph import state_graph
from relwork.i18n import _
from relwork.models.markov import MarkovChain
from relwork.notation import symbol_text
from relwork.problems.working import Data


def _graph(arrows: Mapping[str, str], states: Mapping[str, tuple[complex, str]], down: str) -> Picture:
    """`arrows` maps "from to" to a symbol, where p marks a planned rate; `states` gives each one's place and words."""
    labels = {tuple(pair.split()): text.replace("p", symbol_text("p|п")) for pair, text in arrows.items()}
    places = {state: place for state, (place, _words) in states.items()}
    names = {state: f"{state}\n{words}" for state, (_place, words) in states.items()}
    return state_graph(MarkovChain(dict.fromkeys(labels, 1), down.split()), labels, places, names)


def two_states(_data: Data) -> Picture:
    return _graph({"1 2": "λ", "2 1": "μ"}, {"1": (0, _("working")), "2": (2.4, _("forced outage"))}, "2")


_SINGLE = {"1 2": "λ", "2 1": "μ", "1 3": "λp", "3 1": "μp"}


def three_states(_data: Data) -> Picture:
    states = {"2": (-2.3, _("forced\noutage")), "1": (0, _("working")), "3": (2.3, _("planned\noutage"))}
    return _graph(_SINGLE, states, "2 3")


def cold_standby(_data: Data) -> Picture:
    states = {
        "1": (0, _("both\nsound")),
        "2": (2.2 + 0.85j, _("one\nfailed")),
        "3": (2.2 - 0.85j, _("planned\noutage")),
        "4": (4.6 - 0.85j, _("planned\nand failed")),
        "5": (4.6 + 0.85j, _("both\nfailed")),
    }
    return _graph({**_SINGLE, "3 4": "λ", "4 2": "μp", "2 5": "λ", "5 2": "μ"}, states, "4 5")


def two_lines(_data: Data) -> Picture:
    states = {"1": (0, _("no line\nout")), "2": (2.2, _("one line\nout")), "3": (4.4, _("both lines\nout"))}
    return _graph({"1 2": "2λ", "2 1": "μ", "2 3": "λ"}, states, "3")


def feeder(_data: Data) -> Picture:
    """One substation of each kind stands for all that are like it."""
    arrows = {"1 0": symbol_text("λf|λф"), "0 1": symbol_text("μf|μф"), "6.j 4.j": "μp", "7.j 4.j": "μ"}
    arrows |= {"4.j 7.j": "λ", "5.j 6.j": "λ"}
    for state, kind in (("2.k", ""), ("3.k", "p"), ("4.j", ""), ("5.j", "p")):
        arrows |= {f"1 {state}": f"λ{kind}", f"{state} 1": f"μ{kind}"}
    states = {
        "1": (0, _("all\nsound")),
        "0": (1.65j, _("feeder out")),
        "2.k": (-1.9 + 0.85j, _("forced\noutage")),
        "3.k": (-1.9 - 0.85j, _("planned\noutage")),
        "4.j": (1.9 + 0.85j, _("one\nfailed")),
        "5.j": (1.9 - 0.85j, _("planned\noutage")),
        "6.j": (3.8 - 0.85j, _("planned\nand failed")),
        "7.j": (3.8 + 0.85j, _("both\nfailed")),
    }
    return _graph(arrows, states, "0 2.k 3.k 6.j 7.j")
