"""The problems of chapter 2."""

from math import comb

from relwork.book.common import element_table
from relwork.book.common.columns import columns
from relwork.book.common.mistakes import SHARED
from relwork.book.common.parts import load, part, source
from relwork.book.common.probabilities import binomial_law, probability, safely
from relwork.drawing.schemes import Part
from relwork.i18n import N_, _
from relwork.models.blocks import Parallel, Series
from relwork.models.probability import any_of
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.variants import Range, Table
from relwork.problems.working import Data, Working

TABLE = Table(
    "chapter2",
    {
        "Q_motor": Range(0.02, 0.09, 0.001, probability=True),
        "Q_starter": Range(0.01, 0.1, 0.001, probability=True),
        "Q_fuse": Range(0.001, 0.009, 0.001, probability=True),
    },
)
CHAPTER = Chapter(2, N_("Binomial distribution of outages"), [TABLE])
EXAMPLE_BLOCKS, HOMEWORK_BLOCKS = 6, 8
OUTAGES = probability("Q_{i}", N_("Probability that exactly {i} of them are out"))
MISTAKES = {
    **SHARED,
    "wrong_coefficient": N_(
        "The powers are right, but not the number of ways: work out C(n,k) = n!/(k!·(n − k)!) for your n and k."
    ),
}


def _substation(data: Data) -> Series:
    transformers = (part("transformer", name, "Q", data["Q_transformer"]) for name in (_("T1"), _("T2")))
    return Series(source(), Parallel(*transformers), load())


def _motors(data: Data) -> Series:
    kinds = {"fuse": "FU", "starter": "KM", "motor": "M"}
    first = Series(*(part(kind, f"{name}1", "Q", data[f"Q_{kind}"]) for kind, name in kinds.items()))
    last = Series(*(Part(kind, f"{name}2…{name}{data['n']}") for kind, name in kinds.items()))
    return Series(source(), Parallel(first, last))


def _outages(work: Working, n: int, fails: float, works: float) -> None:
    """Q_0 … Q_n. The slip of taking the example's n is open only where n differs from it."""
    law = binomial_law(work, lambda k: comb(n, k) * _powers(fails, k, works, n - k), n, fails)
    for k in range(n + 1):
        in_example = comb(EXAMPLE_BLOCKS, k) * _powers(fails, k, works, EXAMPLE_BLOCKS - k) if n > EXAMPLE_BLOCKS else 0
        ways = (n if 1 < k < n else comb(n, k), comb(min(n, EXAMPLE_BLOCKS), k))
        work.step(
            f"Q_{k}",
            law(k),
            example_data=in_example or law(k),
            wrong_coefficient=tuple(law(k) * each / comb(n, k) for each in ways),
            method_rare_events=1 - n * fails if not k and n * fails < 1 else law(k),
        )


def _powers(a: float, m: int, b: float, n: int) -> float:
    return (a**m if m else 1) * (b**n if n else 1)


@CHAPTER.problem(
    "2.1",
    title=N_("A two-transformer substation"),
    statement=N_(
        "A substation has two like transformers, which fail independently. "
        "Find the probabilities that none, exactly one and both are out."
    ),
    theory=N_("The binomial distribution"),
    hint=N_("“Exactly one is out” can happen in two ways."),
    given={"Q_transformer": probability("Q_T|Q_т", N_("Failure probability of a transformer"))},
    quantities={"Q_{i}": OUTAGES},
    asked=["Q_{i}"],
    example={"Q_transformer": 0.1},
    variant=columns(element_table.TABLE, Q_transformer="Q_transformer1"),
    scheme=_substation,
    note=N_("The printed table of variants has no column for this problem, so homework takes T1 from chapter 1."),
    mistakes=MISTAKES,
    meaning=N_(
        "The substation is seldom wholly dark, but it runs on one transformer 18 times as often. That is why "
        "transformers are chosen with room for overload."
    ),
)
def two_transformers(work: Working) -> None:
    _outages(work, 2, work.Q_transformer, 1 - work.Q_transformer)


@CHAPTER.problem(
    "2.2",
    title=N_("Motors on one bus"),
    statement=N_(
        "A bus feeds n like blocks, each a fuse, a starter and a motor in series. "
        "Find the probability that exactly k blocks are out, for every k from 0 to n."
    ),
    theory=N_("Blocks of several elements"),
    hint=N_("Find the failure probability of one block first; the blocks are then like elements."),
    given={
        "n": Quantity("n", N_("Number of blocks")),
        "Q_motor": probability("Q_M|Q_эд", N_("Failure probability of a motor")),
        "Q_starter": probability("Q_KM", N_("Failure probability of a starter")),
        "Q_fuse": probability("Q_FU", N_("Failure probability of a fuse")),
    },
    quantities={
        "Q_block": probability("Q_block|Q_бл", N_("Probability that a block fails")),
        "P_block": probability("P_block|P_бл", N_("Probability that a block works")),
        "Q_{i}": OUTAGES,
    },
    asked=["Q_{i}"],
    example={"n": EXAMPLE_BLOCKS, "Q_motor": 0.07, "Q_starter": 0.08, "Q_fuse": 0.004},
    variant=columns(TABLE, *TABLE.columns, n=HOMEWORK_BLOCKS),
    scheme=_motors,
    mistakes=MISTAKES,
    meaning=N_(
        "The likeliest outcome is one failed block, not none. Three or more fail with a probability of only 0.046."
    ),
)
def motors(work: Working) -> None:
    motor, starter, fuse = work.Q_motor, work.Q_starter, work.Q_fuse
    fails = work.step(
        "Q_block",
        safely(1 - (1 - motor) * (1 - starter) * (1 - fuse), any_of(motor, starter, fuse)),
        addition_terms=motor + starter + fuse,
        series_parallel=motor * starter * fuse,
        one_element=(motor, (motor + starter + fuse) / 3),
    )
    _outages(work, int(work.n), fails, work.step("P_block", 1 - fails))
