"""The problems of chapter 1."""

import math
from itertools import pairwise

from relwork.book.chapter01.diagrams import mixed_diagram
from relwork.book.chapter01.mistakes import MISTAKES
from relwork.book.common.columns import columns
from relwork.book.common.element_table import TABLE
from relwork.book.common.parts import load, part, source
from relwork.book.common.probabilities import P, Q, probability, safely
from relwork.drawing.schemes import Part
from relwork.i18n import N_, _
from relwork.models.blocks import Parallel, Series
from relwork.models.probability import addition_term, any_of
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.working import Data, Working

CHAPTER = Chapter(1, N_("Probability of failure-free operation"), [TABLE])

CHAIN = {
    "Q_generator": probability("Q_G|Q_г", N_("Failure probability of the generator")),
    "Q_transformer1": probability("Q_T1|Q_т1", N_("Failure probability of transformer T1")),
    "Q_line1": probability("Q_L|Q_л", N_("Failure probability of the line")),
}
LONG_CHAIN = {**CHAIN, "Q_transformer2": probability("Q_T2|Q_т2", N_("Failure probability of transformer T2"))}
CHAIN_EXAMPLE = {"Q_generator": 0.05, "Q_transformer1": 0.1, "Q_line1": 0.002}
TWO_KINDS = {f"P{i}": probability("P_{i}", N_("Probability that a line of kind {i} works")).numbered(i) for i in (1, 2)}
SUMS = {"S_{i}": Quantity("S_{i}", N_("Sum number {i} of the addition theorem")), "Q": Q}


def _chain(data: Data) -> Series:
    elements = {
        "Q_generator": ("source", _("G")),
        "Q_transformer1": ("transformer", _("T1")),
        "Q_line1": ("line", _("L")),
        "Q_transformer2": ("transformer", _("T2")),
    }
    return Series(*(part(*element, "Q", data[key]) for key, element in elements.items() if key in data), load())


def _lines(data: Data, letter: str, key: str) -> tuple[Part, ...]:
    return tuple(part("line", f"{_('L')}{i}", letter, data[f"{key}{i}"]) for i in (1, 2))


def _two_groups(data: Data) -> Series:
    one, two = _lines(data, "Q", "Q_line")
    return Series(source(), Parallel(one, one), Parallel(two, two), load())


def _two_branches(data: Data) -> Series:
    one, two = _lines(data, "P", "P")
    return Series(source(), Parallel(Series(one, one), Series(two, two)), load())


def _mixed(data: Data) -> Series:
    one, two = _lines(data, "P", "P")
    pair = Series(one, one)
    return Series(source(), Parallel(Series(Parallel(pair, pair), Parallel(one, two)), pair), load())


@CHAPTER.problem(
    "1.1",
    title=N_("A series chain"),
    statement=N_(
        "A generator supplies a consumer through a transformer and a line. They fail independently. "
        "Find the probability that the scheme works, and the probability that it fails."
    ),
    theory=N_("Elements in series"),
    hint=N_("The consumer has power only while all three elements work."),
    given=CHAIN,
    quantities={"P": P, "Q": Q},
    asked=["P", "Q"],
    example=CHAIN_EXAMPLE,
    variant=columns(TABLE, *CHAIN),
    scheme=_chain,
    mistakes=MISTAKES,
    meaning=N_(
        "If the period is a year, the consumer is cut off in about one year of seven. The chain is worse than its "
        "worst element, the transformer."
    ),
)
def series_chain(work: Working) -> None:
    generator, transformer, line = work.Q_generator, work.Q_transformer1, work.Q_line1
    works = work.step(
        "P",
        (1 - generator) * (1 - transformer) * (1 - line),
        series_parallel=(1 - generator * transformer * line, generator * transformer * line),
        addition_terms=1 - generator - transformer - line,
        method_exponential=math.exp(-generator - transformer - line),
        one_element=(1 - max(generator, transformer, line), 1 - (generator + transformer + line) / 3),
    )
    work.step("Q", safely(1 - works, any_of(generator, transformer, line)))


def _addition_theorem(work: Working, *failures: float) -> None:
    first = work.step("S_1", addition_term(1, *failures))
    pairs = work.step("S_2", addition_term(2, *failures), missed_products=sum(a * b for a, b in pairwise(failures)))
    rest = [pairs, *(work.step(f"S_{k}", addition_term(k, *failures)) for k in range(3, len(failures) + 1))]
    total = first
    for k, term in enumerate(rest):
        total = total + term if k % 2 else total - term
    wrong_terms = (first, 2 * first - total, first + sum(rest), first - sum(rest), first - rest[-1], first - pairs)
    work.step("Q", total, addition_terms=wrong_terms, series_parallel=(rest[-1], 1 - rest[-1]))


@CHAPTER.problem(
    "1.2",
    title=N_("The same chain by the addition theorem"),
    statement=N_(
        "A generator, a transformer and a line are in series. Find the probability that the scheme fails by the "
        "addition theorem for events that can coincide. S₁ is the sum of the failure probabilities, S₂ that of their "
        "products in pairs, and S₃ the product of all three."
    ),
    theory=N_("The addition theorem"),
    hint=N_("Add the failure probabilities, then take away what was counted twice."),
    given=CHAIN,
    quantities=SUMS,
    asked=["Q"],
    example=CHAIN_EXAMPLE,
    variant=columns(TABLE, *CHAIN),
    scheme=_chain,
    mistakes=MISTAKES,
    meaning=N_(
        "The answer is that of problem 1.1. The plain sum, 0.152, would overstate it by 3.6%, and the third term "
        "changes next to nothing."
    ),
)
def three_events(work: Working) -> None:
    _addition_theorem(work, work.Q_generator, work.Q_transformer1, work.Q_line1)


@CHAPTER.problem(
    "1.3",
    title=N_("Four elements by the addition theorem"),
    statement=N_(
        "A generator, transformer T1, a line and a step-down transformer T2 are in series. Find the probability that "
        "the scheme fails by the addition theorem. S₁ to S₄ are the sums of the failure probabilities, of their "
        "products in pairs and in threes, and the product of all four."
    ),
    theory=N_("The addition theorem"),
    hint=N_("Four elements make six pairs, four triples and one product of all four."),
    given=LONG_CHAIN,
    quantities=SUMS,
    asked=["Q"],
    example={**CHAIN_EXAMPLE, "Q_transformer2": 0.12},
    variant=columns(TABLE, *LONG_CHAIN),
    scheme=_chain,
    mistakes=MISTAKES,
    meaning=N_(
        "One more transformer has raised the risk from 15% to 25%: every element added to a chain makes it worse."
    ),
)
def four_events(work: Working) -> None:
    _addition_theorem(work, work.Q_generator, work.Q_transformer1, work.Q_line1, work.Q_transformer2)


@CHAPTER.problem(
    "1.4",
    title=N_("Two double-circuit sections"),
    statement=N_(
        "Power passes through two sections, one after the other. Each has two like lines in parallel, "
        "and either line can carry the whole load. Find the probabilities that the scheme works and fails."
    ),
    theory=N_("Elements in parallel"),
    hint=N_("Replace each pair of lines by one element; the two are then in series."),
    given={
        f"Q_line{i}": probability("Q_L{i}|Q_л{i}", N_("Failure probability of a line of section {i}")).numbered(i)
        for i in (1, 2)
    },
    quantities={
        "Q_group{i}": probability("Q_sec{i}|Q_гр{i}", N_("Probability that section {i} fails")),
        "P_group{i}": probability("P_sec{i}|P_гр{i}", N_("Probability that section {i} works")),
        "P": P,
        "Q": Q,
    },
    asked=["P", "Q"],
    example={"Q_line1": 0.015, "Q_line2": 0.006},
    variant=columns(TABLE, "Q_line1", "Q_line2"),
    scheme=_two_groups,
    note=N_(
        "Here Q is taken as 1 − P, as in the printed problem book, and that needs many digits of P: the book rounds P "
        "to 0.99973 and gets 2.7·10⁻⁴ instead of 2.61·10⁻⁴. Both are accepted, but it is safer to find Q directly, by "
        "adding the failure probabilities of the sections."
    ),
    mistakes=MISTAKES,
    meaning=N_("With single lines Q would be 0.021. Doubling them has made the scheme fail 80 times more rarely."),
)
def two_groups(work: Working) -> None:
    one, two = work.Q_line1, work.Q_line2
    failures = [
        work.step(
            f"Q_group{i}",
            line**2,
            series_parallel=any_of(line, line),
            one_line=line,
            times_for_power=(2 * line, line / 2),
            sections_mixed=one * two,
        )
        for i, line in enumerate((one, two), 1)
    ]
    first, second = (work.step(f"P_group{i}", 1 - fails) for i, fails in enumerate(failures, 1))
    works = work.step(
        "P",
        first * second,
        series_parallel=any_of(first, second),
        other_grouping=(1 - any_of(one, two) ** 2, 1 - any_of(one, one, two, two)),
    )
    work.step("Q", safely(1 - works, any_of(*failures)))


@CHAPTER.problem(
    "1.5",
    title=N_("Two parallel branches"),
    statement=N_(
        "A consumer is supplied by two parallel branches: the first is two lines of kind 1 in series, the second two "
        "of kind 2. Find the probabilities that the scheme fails and works."
    ),
    theory=N_("Mixed schemes"),
    hint=N_("Replace each branch by one element; the two are then in parallel."),
    given=TWO_KINDS,
    quantities={
        "P_branch{i}": probability("P_br{i}|P_в{i}", N_("Probability that branch {i} works")),
        "Q_branch{i}": probability("Q_br{i}|Q_в{i}", N_("Probability that branch {i} fails")),
        "Q": Q,
        "P": P,
    },
    asked=["Q", "P"],
    example={"P1": 0.99, "P2": 0.96},
    variant=columns(TABLE, "P1", "P2"),
    scheme=_two_branches,
    mistakes=MISTAKES,
    meaning=N_(
        "Even a poor second branch is worth having: with it the scheme is 13 times less likely to fail than the better "
        "branch alone."
    ),
)
def two_branches(work: Working) -> None:
    one, two = work.P1, work.P2
    branches = [
        work.step(
            f"P_branch{i}",
            line**2,
            series_parallel=any_of(line, line),
            one_line=line,
            kinds_mixed=one * two,
            method_rare_events=1 - 2 * (1 - line),
        )
        for i, line in enumerate((one, two), 1)
    ]
    first, second = (work.step(f"Q_branch{i}", 1 - works) for i, works in enumerate(branches, 1))
    fails = work.step(
        "Q",
        first * second,
        series_parallel=(any_of(first, second), first + second),
        other_grouping=(1 - one) ** 2 * (1 - two) ** 2,
        paths_averaged=(first + second) / 2,
    )
    work.step("P", 1 - fails)


@CHAPTER.problem(
    "1.6",
    title=N_("A mixed scheme"),
    statement=N_(
        "Paths I (upper) and II (lower) are in parallel. Path I is block a, of four lines, followed by block b, "
        "of two. Find the probabilities that the scheme works and fails."
    ),
    theory=N_("Mixed schemes"),
    hint=N_("Work from the inside out: blocks a and b first, then the two paths, then the whole."),
    given=TWO_KINDS,
    quantities={
        "P_a": probability("P_a|P_а", N_("Probability that block a works")),
        "P_b": probability("P_b|P_б", N_("Probability that block b works")),
        "P_{i}": probability("P_{i}", N_("Probability that path {i} works")),
        "P": P,
        "Q": Q,
    },
    asked=["P", "Q"],
    example={"P1": 0.97, "P2": 0.95},
    variant=columns(TABLE, "P1", "P2"),
    scheme=_mixed,
    diagram=mixed_diagram,
    mistakes=MISTAKES,
    meaning=N_(
        "Each line fails with a probability of 3% or 5%, and the scheme with 0.03%: redundancy makes a reliable whole "
        "of mediocre parts."
    ),
)
def mixed(work: Working) -> None:
    one, two = work.P1, work.P2
    pair = work.slip(one**2, method_rare_events=1 - 2 * (1 - one))
    a = work.step(
        "P_a",
        1 - (1 - pair) ** 2,
        series_parallel=(any_of(one, one) ** 2, one**4),
        one_line=any_of(one, one),
        other_grouping=any_of(one, one, one, one),
    )
    b = work.step(
        "P_b", 1 - (1 - one) * (1 - two), series_parallel=one * two, kinds_mixed=(any_of(one, one), any_of(two, two))
    )
    upper = work.step("P_I", a * b, series_parallel=any_of(a, b))
    lower = work.step("P_II", pair, series_parallel=any_of(one, one), one_line=one, kinds_mixed=(one * two, two**2))
    works = work.step(
        "P",
        1 - (1 - upper) * (1 - lower),
        series_parallel=upper * lower,
        path_left_out=(upper, lower),
        method_rare_events=1 - (2 - a - b) * (1 - lower),
    )
    work.step("Q", safely(1 - works, (1 - upper) * (1 - lower)))
