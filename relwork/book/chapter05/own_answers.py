"""The student's own homework answers, plotted over time as they are typed."""

from collections.abc import Iterator
from typing import NamedTuple

from relwork.drawing.canvas import BLUE, DASHED, ORANGE, RED, SOLID, Picture, stacked
from relwork.drawing.plot import Axis, Plot
from relwork.i18n import _
from relwork.marking.verdicts import judge
from relwork.problems.course import Course
from relwork.study.screen import Part, Screen, remark
from relwork.study.sheet import Store, entries_for

_SHARES, _RATES = {"5.4": "P", "5.5": "Q"}, {"5.2": "λ", "5.7": "a"}
_LARGEST = 1e100  # an axis cannot span every number that can be typed


class Point(NamedTuple):
    time_h: float
    value: float
    is_right: bool


class OwnAnswers(Screen):
    """Only what the student typed is drawn, so the picture gives no answer away."""

    def __init__(self, course: Course, store: Store) -> None:
        self._course, self._store = course, store

    def curves(self) -> dict[str, list[Point]]:
        """By their symbols. A rate stands at the middle of its interval."""
        found = {symbol: [*self._points(id)] for id, symbol in (_SHARES | _RATES).items()}
        return {symbol: points for symbol, points in found.items() if points}

    def _points(self, id: str) -> Iterator[Point]:
        variant, answers = self._store.student().variant, self._store.answers()
        if not any(place[:2] == (variant, id) for place in answers):
            return
        task = self._course.task(id, variant)
        typed = {key: entry.text for key, entry in entries_for(task, self._store.entries()).items()}
        for key, mark in judge(task, typed, self._course.tolerance).items():
            name, index = task.problem.family(key)
            if mark.answer and name not in ("n_{i}", "N_{i}") and abs(mark.answer.value) < _LARGEST:
                time_h = (int(index) - 0.5) * task.data["interval_h"] if id in _RATES else float(index)
                yield Point(time_h, mark.answer.value, mark.verdict == "correct")

    def parts(self) -> list[Part]:
        curves, variant = self.curves(), self._store.student().variant
        if not curves:
            text = _("Your answers to problems 5.2, 5.4, 5.5 and 5.7 of variant {variant} will be plotted here.")
            return [remark("caption", text.format(variant=variant))]
        caption = _("Your answers, variant {variant}.").format(variant=variant)
        if not all(point.is_right for points in curves.values() for point in points):
            caption += " " + _("A cross marks one that is not right yet.")
        plots = [
            _plot({symbol: curves[symbol] for symbol in symbols.values() if symbol in curves}, label, factor)
            for symbols, label, factor in ((_SHARES, _("Probability"), 1), (_RATES, f"10⁻⁶ {_('1/h')}", 1e6))
            if curves.keys() & symbols.values()
        ]
        html = f'<div class="rw-picture">{stacked(plots, caption).svg}</div>'
        return [Part(id="picture", html=html), remark("caption", caption)]

    def __repr__(self) -> str:
        return _("A plot of your own answers appears here when the notebook has been run.")


def _plot(curves: dict[str, list[Point]], label: str, factor: float) -> Picture:
    points = [point for each in curves.values() for point in each]
    lowest, highest = (factor * extreme(0, *(point.value for point in points)) for extreme in (min, max))
    latest = max(point.time_h for point in points)
    plot = Plot(Axis(_("Time, h"), 0, 1.08 * latest), Axis(label, 1.1 * lowest, 1.1 * highest), 2.4)
    for symbol, each in curves.items():
        colour, dashes = (BLUE, SOLID) if symbol in "Pλ" else (ORANGE, DASHED)
        times, values = [point.time_h for point in each], [point.value * factor for point in each]
        plot.curve(times, values, f"{symbol}(t)", colour=colour, dashes=dashes, dots=5)
    plot.points([(point.time_h, point.value * factor) for point in points if not point.is_right], RED, "cross", 11)
    plot.legend("above")
    return plot.picture("")
