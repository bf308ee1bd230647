"""Fresh tables of variants: rows are drawn at random, then moved until no two have answers that lie close.

Among the first `CHECKED`, a row in which a typical mistake would give the right answer is drawn again.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, suppress
from random import Random
from typing import Any, NamedTuple, TypeVar

import numpy as np

from relwork.classroom.issuing import workers
from relwork.classroom.issuing.twin_variants import PER_CENT, Answers, Crowd, Mistakes
from relwork.problems import contents
from relwork.problems.own.table import OwnTable
from relwork.problems.problem import Chapter, Problem
from relwork.problems.task import Task
from relwork.problems.variants import Table, Values, Variants
from relwork.problems.working import Data, Slip

Rows = dict[int, Values]
Item = TypeVar("Item")

# What a neighbour costs, by its clearance: its answers pass; they may once rounded to three digits; or to two.
_CLASH = 1000
_CLEARANCES, _COSTS = np.array([0, 1, 2, 4, 8]) * PER_CENT // 2, np.array([_CLASH, 30, 10, 3, 1, 0])
_ROUND = 200  # tries on one problem before the next has its turn
_SAMPLES = 40  # rows that show which columns a problem reads, and which mistakes can hide
_REDRAWS = 40  # of one row, for each problem that reads it
CHECKED = 120  # variants in which no typical mistake may hide: the check is most of the cost of a row
_LONG = 100  # variants, from which other processes repay their start
_FEW = 40  # clashes, which a longer search may yet clear


class Drawn(NamedTuple):
    """A fresh table. `copied` gives, by problem, each variant on which another's answers still pass, and that other."""

    table: Table
    rows: Rows
    copied: dict[str, dict[int, int]]
    constant: dict[str, list[str]]  # by problem, the asked answers that are the same in every variant
    hiding: dict[str, int]  # by problem, in how many variants a typical mistake still gives an accepted answer


def tables(chapters: Sequence[Chapter]) -> list[Table]:
    """Every table, in the order of the chapters."""
    return [table for chapter in chapters for table in chapter.tables]


def draw_tables(
    chapters: Sequence[Chapter], count: int, seed: int, tolerance: float, on_row: Callable[[], object] = lambda: None
) -> Iterator[Drawn]:
    """Every table in turn; a shared one keeps the workbook's own rows. `on_row` is called for each fresh row.

    A table has its own stream of random numbers, and answers for the problems that read it and no later table.
    """
    order = tables(chapters)
    rows = {table: Variants().rows(table) for table in order if table.shared}
    with ExitStack() as stack:
        jobs = {}
        if count >= _LONG:
            book = [table for table in tables(contents.chapters()) if table in order and not table.shared]
            alone = [t for t in book if all(_tables_read(p) <= {t} for p in _problems_of(t, chapters))]
            with suppress(OSError, NotImplementedError, BrokenExecutor):  # what no worker draws is drawn here
                pool = stack.enter_context(workers.workers(on_row))
                jobs = {table: pool.start(_draw_apart, table.name, count, seed, tolerance) for table in alone}
        for table in order:
            if table.shared:
                yield Drawn(table, rows[table], {}, {}, {})
                continue
            drawn = None
            if table in jobs:
                with suppress(BrokenExecutor):
                    drawn = Drawn(table, *pool.result(jobs[table]))
            if drawn is None:
                drawn = _Search(table, _problems_of(table, chapters), rows, count, seed, tolerance).run(on_row)
            rows[table] = drawn.rows
            fixed = table.constants if isinstance(table, OwnTable) else {}  # they stay in the chapter's file alone
            yield drawn._replace(
                rows={n: {k: v for k, v in row.items() if k not in fixed} for n, row in rows[table].items()}
            )


def _draw_apart(name: str, count: int, seed: int, tolerance: float) -> tuple[Any, ...]:
    """One of the book's tables, in a worker: all of `Drawn` but the table."""
    (table,) = (each for each in tables(contents.chapters()) if each.name == name)
    return _Search(table, _problems_of(table, contents.chapters()), {}, count, seed, tolerance).run(workers.step)[1:]


def _problems_of(table: Table, chapters: Sequence[Chapter]) -> list[Problem]:
    order, homework = tables(chapters), [problem for each in chapters for problem in each.homework]
    return [each for each in homework if max(_tables_read(each), key=order.index, default=order[0]) is table]


def _tables_read(problem: Problem) -> set[Table]:
    """Those that are not shared."""
    read = set()

    def any_row(table: Table) -> Mapping[str, Any]:
        if table.shared:
            return Variants().row(table, 1)
        read.add(table)
        return table.draw(Random(0))

    assert problem.variant
    problem.variant(any_row)
    return read


class _Crowding(Crowd):
    """A crowd that keeps account of what each variant's neighbours cost it."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self.costs = np.zeros(count + 1, dtype=np.int64)
        self.total = self.clashes = 0
        self.is_marked = False  # whether near misses are put to the marker, which is slow but has the last word
        self._pairs = np.zeros((count + 1, count + 1), dtype=np.int16)

    def neighbours(self, variant: int, answers: Answers, marked: bool) -> Any:
        """What each other variant would cost this one."""
        clearances = self.clearances(variant, answers)
        costs, near = np.zeros_like(self.costs), (clearances <= _CLEARANCES[-1]).nonzero()
        costs[near] = _COSTS[_CLEARANCES.searchsorted(clearances[near])]
        for other in self.within_reach(clearances, answers.tolerance) if marked and self.is_marked else []:
            theirs = self.answers[other]
            if costs[other] < _CLASH and (answers.pass_for(theirs) or theirs.pass_for(answers)):
                costs[other] = _CLASH
        return costs

    def put(self, variant: int, answers: Answers) -> None:
        costs = self.neighbours(variant, answers, marked=True)
        (changed,) = (costs != self._pairs[variant]).nonzero()
        old, new = self._pairs[variant, changed], costs[changed]
        self.clashes += int(np.count_nonzero(new == _CLASH) - np.count_nonzero(old == _CLASH))
        self.costs[changed] += new - old
        self.costs[variant] += (rise := int(new.sum() - old.sum()))
        self.total += rise
        self._pairs[variant, changed] = self._pairs[changed, variant] = new
        super().put(variant, answers)


class _Search:
    """A local search. Its effort is counted in tries, never in seconds, so a seed gives one result everywhere."""

    def __init__(
        self,
        table: Table,
        problems: list[Problem],
        earlier: Mapping[Table, Rows],
        count: int,
        seed: int,
        tolerance: float,
    ) -> None:
        random = Random(f"{seed} {table.name}")
        self._table, self._earlier, self._random, self._tolerance = table, earlier, random, tolerance
        self._printed, self._count = Variants(), count
        self._rows: Rows = {}
        self._may_hide = False  # a mistake, to part twins that nothing else would
        self._hidden: dict[int, dict[Problem, int]] = {}
        self._crowds = {problem: _Crowding(count) for problem in problems}
        samples = [table.draw(random) for _i in range(_SAMPLES)]
        self._columns = {problem: self._columns_read(problem, samples) for problem in problems}
        self._mistakes = {each: Mistakes([self._answers(each, 1, row) for row in samples]) for each in problems}
        for problem, crowd in self._crowds.items():
            if problem.example:  # its answers are printed in the chapter
                crowd.put(0, Answers(Task.example(problem), tolerance))

    def run(self, on_row: Callable[[], object]) -> Drawn:
        """Draw the rows; spread their answers by distance and, where few clashes are left, by the marker's verdict."""
        for variant in range(1, self._count + 1):
            self._add(variant)
            on_row()
        self._spread(list(self._crowds))
        self._may_hide = True
        self._spread([problem for problem, crowd in self._crowds.items() if _FEW < crowd.clashes < len(self._rows)])
        for crowd in self._crowds.values():
            if crowd.clashes <= _FEW:
                crowd.is_marked = True
                for variant in self._rows:
                    crowd.put(variant, crowd.answers[variant])
        self._spread([problem for problem, crowd in self._crowds.items() if crowd.is_marked])
        copied = {problem.id: crowd.copied() for problem, crowd in self._crowds.items() if crowd.clashes}
        constant = {problem.id: keys for problem, crowd in self._crowds.items() if (keys := crowd.constant())}
        hiding = Counter(problem.id for hidden in self._hidden.values() for problem in hidden if hidden[problem])
        return Drawn(self._table, self._rows, {id: pairs for id, pairs in copied.items() if pairs}, constant, hiding)

    def _add(self, variant: int) -> None:
        """Draw a row; then, for each problem in which it hides a mistake, draw some of that problem's columns again."""
        row = self._table.draw(self._random)
        answers = {problem: self._answers(problem, variant, row) for problem in self._crowds}
        hidden = {problem: self._hiding(problem, answers[problem], variant) for problem in answers}
        for _try in range(_REDRAWS * len(hidden)):
            if not (unlucky := [problem for problem in hidden if hidden[problem] and self._columns[problem]]):
                break
            names = self._columns[problem := self._any(unlucky)]
            new = {name: self._table.columns[name].draw(self._random) for name in names if self._random.random() < 0.5}
            if not new or not self._table.realistic(tried := row | new):
                continue
            moved = {problem: self._answers(problem, variant, tried)}
            if self._mistakes[problem].hides(moved[problem], hidden[problem][0]):
                continue
            moved |= {each: self._answers(each, variant, tried) for each in self._readers(new) if each is not problem}
            after = {each: self._mistakes[each].hidden(moved[each]) for each in moved}
            if sum(map(len, after.values())) <= sum(len(hidden[each]) for each in moved):
                row, answers, hidden = tried, answers | moved, hidden | after
        self._rows[variant], self._hidden[variant] = row, {problem: len(found) for problem, found in hidden.items()}
        for problem, crowd in self._crowds.items():
            crowd.put(variant, answers[problem])

    def _hiding(self, problem: Problem, answers: Answers, variant: int) -> list[Slip]:
        return self._mistakes[problem].hidden(answers) if variant <= CHECKED else []

    def _readers(self, columns: Collection[str]) -> list[Problem]:
        return [problem for problem, read in self._columns.items() if any(name in columns for name in read)]

    def _spread(self, problems: list[Problem]) -> None:
        totals = {problem: [self._crowds[problem].total] for problem in problems if self._columns[problem]}
        while unfinished := [p for p in totals if _is_worth_a_round(self._crowds[p], totals[p])]:
            for problem in unfinished:
                crowd = self._crowds[problem]
                for _try in range(_ROUND):
                    if crowd.clashes if crowd.is_marked else crowd.total:
                        self._try(problem)
                totals[problem].append(crowd.total)

    def _try(self, problem: Problem) -> None:
        """Change a variant that is crowded in this problem, unless that makes the chapter as a whole worse."""
        running = (self._crowds[problem].costs[1:] ** 2).cumsum()
        variant = 1 + int(running.searchsorted(int(self._random.random() * int(running[-1])), "right"))
        row = self._changed(problem, variant)
        changed = {name for name, value in row.items() if value != self._rows[variant][name]}
        if not changed or not self._table.realistic(row):
            return
        moved = {self._crowds[problem]: self._answers(problem, variant, row)}
        if _gain(variant, moved, marked=False) < 0:
            return
        readers = self._readers(changed)
        moved |= {self._crowds[other]: self._answers(other, variant, row) for other in readers if other is not problem}
        if _gain(variant, moved, marked=False) < 0:
            return
        hidden = {reader: len(self._hiding(reader, moved[self._crowds[reader]], variant)) for reader in readers}
        hides_no_more = sum(hidden.values()) <= sum(self._hidden[variant][reader] for reader in readers)
        is_allowed = hides_no_more or (self._may_hide and _parts_twins(variant, moved))
        if is_allowed and _gain(variant, moved, marked=True) >= 0:
            self._rows[variant] = row
            self._hidden[variant] |= hidden
            for crowd, answers in moved.items():
                crowd.put(variant, answers)

    def _changed(self, problem: Problem, variant: int) -> Values:
        """The variant's row with other values in the problem's columns: near its own, or near a lonely variant's."""
        row, columns = dict(self._rows[variant]), self._columns[problem]
        if self._random.random() < 0.5:
            others = [self._any(range(1, len(self._rows) + 1)) for _i in range(4)]
            lonely = self._rows[min(others, key=lambda other: int(self._crowds[problem].costs[other]))]
            row |= {name: lonely[name] for name in columns}
        for name in [self._any(columns) for _i in range(self._any([1, 1, 2, len(columns)]))]:
            values = self._table.columns[name].values
            at, reach = bisect_left(values, row[name]), self._any([2, 8, len(values)])
            row[name] = self._any(values[max(0, at - reach) : at + reach + 1])
        return row

    def _any(self, items: Sequence[Item]) -> Item:
        return items[int(self._random.random() * len(items))]  # `Random.choice` may change between versions

    def _columns_read(self, problem: Problem, samples: list[Values]) -> list[str]:
        first, *others = samples
        data = self._data(problem, 1, first)
        return [
            name
            for name in self._table.columns
            if any(self._data(problem, 1, first | {name: other[name]}) != data for other in others)
        ]

    def _data(self, problem: Problem, variant: int, row: Values) -> Data:
        def row_of(table: Table) -> Mapping[str, Any]:
            if table.shared:
                return self._printed.row(table, variant)
            return row if table is self._table else self._earlier[table][variant]

        assert problem.variant
        return problem.variant(row_of)

    def _answers(self, problem: Problem, variant: int, row: Values) -> Answers:
        return Answers(Task(problem, self._data(problem, variant, row), variant), self._tolerance)


def _gain(variant: int, moved: Mapping[_Crowding, Answers], marked: bool) -> int:
    """What a move saves, as a share of each problem's cost, so that a hopeless problem does not spoil the others."""
    gain = 0
    for crowd, answers in moved.items():
        saved = int(crowd.costs[variant] - crowd.neighbours(variant, answers, marked).sum())
        gain += saved * 10**9 // (crowd.total + 10 * _CLASH)
    return gain


def _parts_twins(variant: int, moved: Mapping[_Crowding, Answers]) -> bool:
    """Whether a move leaves a variant with no twin where it had one, which matters more than a hidden mistake."""
    return any(
        crowd.costs[variant] >= _CLASH > crowd.neighbours(variant, answers, marked=True).max()
        for crowd, answers in moved.items()
    )


def _is_worth_a_round(crowd: _Crowding, totals: list[int]) -> bool:
    """The fewer clashes are left, the longer the search goes on without progress."""
    if not crowd.clashes:
        return not crowd.is_marked and crowd.total > 0 and (len(totals) < 2 or totals[-1] < totals[-2] / 2)
    rounds = max(1, min(12, 300 // crowd.clashes))
    return len(totals) <= rounds or totals[-1] < 0.9 * totals[-1 - rounds]
