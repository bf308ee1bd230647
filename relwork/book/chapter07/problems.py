"""The problems of chapter 7."""

import math

from relwork.book.chapter07 import pictures
from relwork.book.chapter07.mistakes import MISTAKES
from relwork.book.common.columns import columns, numbered
from relwork.book.common.parts import load, part
from relwork.book.common.probabilities import P, Q, probability
from relwork.drawing.schemes import Part, block_diagram
from relwork.i18n import N_, _
from relwork.models.blocks import Parallel, Series
from relwork.models.functions import exp
from relwork.models.redundancy import common_level, raised_count
from relwork.notation import number
from relwork.problems.problem import Chapter
from relwork.problems.quantity import Quantity
from relwork.problems.traced import Traced
from relwork.problems.units import PER_YEAR, YEARS
from relwork.problems.variants import Range, Table, Values
from relwork.problems.working import Data, Working


def _realistic(row: Values) -> bool:
    """Two or three elements are raised, by a margin that rounding cannot blur, and they are not listed first."""
    listed = [row[name] for name in numbered("P_part{}", 4)]
    ascending = sorted(listed)
    levels = [common_level(ascending, row["P_required"], j) for j in range(1, 5)]
    k = raised_count(ascending, levels)
    is_clear = all(abs(p - level) > 0.004 for p, level in zip(ascending, levels, strict=True))
    is_mixed = len(set(listed)) == 4 and max(listed[:2]) > ascending[2] - 1e-9 and listed[3] != ascending[3]
    return k in (2, 3) and is_clear and is_mixed and row["rate_spare_per_year"] > 1.3 * row["rate_main_per_year"]


TABLE = Table(
    "chapter7",
    {
        "P_line": Range(0.8, 0.95, 0.005, probability=True),
        "P_breaker": Range(0.93, 0.99, 0.005, probability=True),
        "P_transformer": Range(0.9, 0.985, 0.005, probability=True),
        "chains": Range(2, 3),
        "rate_main_per_year": Range(0.1, 0.6, 0.01),
        "rate_spare_per_year": Range(0.3, 1.2, 0.05),
        "t_years": Range(0.5, 2, 0.25),
        **dict.fromkeys(numbered("Q{}", 2), Range(0.06, 0.2, 0.005, probability=True)),
        **dict.fromkeys(["Q3", "Q4"], Range(0.02, 0.12, 0.005, probability=True)),
        "Q5": Range(0.05, 0.3, 0.01, probability=True),
        **dict.fromkeys(numbered("P_part{}", 4), Range(0.7, 0.99, 0.01, probability=True)),
        "P_required": Range(0.65, 0.9, 0.01, probability=True),
    },
    _realistic,
)
CHAPTER = Chapter(7, N_("Redundancy and complex schemes"), [TABLE])

_WORKS = probability("p_{i}", N_("Probability that element {i} works"))
_EACH_WORKS = probability("p_{i}", N_("Probability that the element works"))
_CONDITIONAL = {
    "Q_key_works": probability("Q_up|Q_раб", N_("Probability that the scheme fails if the key element works")),
    "Q_key_failed": probability("Q_down|Q_отк", N_("Probability that the scheme fails if the key element has failed")),
    "Q": Q,
}


@CHAPTER.problem(
    "7.1",
    title=N_("Reserving the whole chain, or each element"),
    statement=N_(
        "A chain is a line (1), a breaker (2) and a transformer (3), and there are n of each. Find the probability "
        "of failure if they make n separate chains in parallel, and if each element is reserved on its own."
    ),
    theory=N_("Reserving the whole or each element"),
    hint=N_("In one scheme the series is reduced first and the parallel group second; in the other it is the reverse."),
    given={"p": _EACH_WORKS, "n": Quantity("n", N_("Number of elements of each kind"))},
    quantities={
        "P_chain": probability("P_ch|P_ц", N_("Probability that one chain works")),
        "Q_whole": probability("Q_whole|Q_общ", N_("Probability of failure with the whole chain reserved")),
        "Q_group{i}": probability("Q_{i}", N_("Probability that all elements of kind {i} fail")),
        "Q_each": probability("Q_each|Q_разд", N_("Probability of failure with each element reserved")),
    },
    asked=["P_chain", "Q_whole", "Q_each"],
    example={"p": (0.9, 0.95, 0.97), "n": 2},
    variant=columns(TABLE, p=["P_line", "P_breaker", "P_transformer"], n="chains"),
    diagram=lambda data: pictures.reserves_diagram(len(data["p"]), int(data["n"])),
    meaning=N_(
        "Of the same six elements, a scheme fails less than half as often when each is reserved on its own: the gain "
        "comes from the cross-connections alone."
    ),
    mistakes=MISTAKES,
)
def whole_or_each(work: Working) -> None:
    copies: float = work.n
    n, failures = work.slip(copies, spares_count=(copies - 1, copies + 1)), [1 - p for p in work.p]
    chain = work.step(
        "P_chain",
        math.prod(work.p),
        series_parallel=1 - math.prod(failures),
        method_rare_events=1 - sum(failures),
        one_element=(min(work.p), sum(work.p) / len(work.p)),
    )
    work.step(
        "Q_whole",
        (1 - chain) ** n,
        other_redundancy=1 - math.prod(1 - q**n for q in failures),
        series_parallel=(1 - chain**n, chain**n, math.prod(failures) ** n),
        times_for_power=((1 - chain) * copies, (1 - chain) / copies),
        method_rare_events=sum(failures) ** n,
    )
    groups = [
        work.step(
            f"Q_group{i}",
            (1 - p) ** n,
            series_parallel=1 - p**n,
            complement=p**n,
            times_for_power=((1 - p) * copies, (1 - p) / copies),
        )
        for i, p in enumerate(work.p, 1)
    ]
    each = work.either(1 - math.prod(1 - group for group in groups), sum(groups))
    work.step("Q_each", each, other_redundancy=(1 - chain) ** n, series_parallel=(math.prod(groups), 1 - chain**n))


@CHAPTER.problem(
    "7.2",
    title=N_("Two generators of three"),
    statement=N_(
        "A site has three like diesel generators, and any two can carry its load. "
        "Find the probability that the load is carried."
    ),
    theory=N_("k of n"),
    hint=N_("Add the probabilities of the states that are good enough: all three work, or exactly two do."),
    given={"p": probability("p", N_("Probability that one generator works"))},
    quantities={
        "P_three": probability("P_3", N_("Probability that all three work")),
        "P_two": probability("P_2", N_("Probability that exactly two work")),
        "P": P,
    },
    asked=["P"],
    example={"p": 0.9},
    fresh={"p": Range(0.7, 0.92, 0.005)},
    scheme=lambda data: Series(Parallel(*(part("source", f"{_('G')}{i}", "p", data["p"]) for i in (1, 2, 3))), load()),
    meaning=N_(
        "Two generators with no spare would carry the load with the probability 0.81. The third cuts the risk from "
        "0.19 to 0.028, almost sevenfold."
    ),
    mistakes=MISTAKES,
)
def two_of_three(work: Working) -> None:
    p = work.p
    three = work.step("P_three", p**3)
    two = work.step("P_two", 3 * p**2 * (1 - p), binomial_coefficient=p**2 * (1 - p))
    work.step("P", three + two, series_parallel=1 - (1 - p) ** 3)


def _standby_scheme(data: Data) -> Series:
    main, spare = (Part("source", f"{_('G')}{i}", f"λ = {number(data[f'rate{i}'])}") for i in (1, 2))
    return Series(Parallel(main, Series(spare, Part("switch", _("ATS"), is_ideal=True))), load())


@CHAPTER.problem(
    "7.3",
    title=N_("Cold and active standby"),
    statement=N_(
        "Generator G2 stands still, and cannot fail, until G1 fails; the changeover is instant and always succeeds. At "
        "work either generator can fail, and neither is repaired. Find the probability that supply lasts for the time "
        "t, and its mean life. Then find both for the case in which the two generators run from the start."
    ),
    theory=N_("Cold standby"),
    hint=N_("A cold spare starts to age only when the first element fails, so the two lives add up."),
    given={
        "rate1": Quantity("λ_1", N_("Failure rate of the main generator"), PER_YEAR),
        "rate2": Quantity("λ_2", N_("Failure rate of the spare generator"), PER_YEAR),
        "t": Quantity("t", N_("Time for which supply must last"), YEARS),
    },
    quantities={
        "P_cold": probability("P_cold|P_нен", N_("Probability that supply lasts, with a cold spare")),
        "T_cold": Quantity("T_cold|T_нен", N_("Mean life with a cold spare"), YEARS),
        "P_active": probability("P_act|P_наг", N_("Probability that supply lasts, with an active spare")),
        "T_active": Quantity("T_act|T_наг", N_("Mean life with an active spare"), YEARS),
    },
    asked=["P_cold", "T_cold", "P_active", "T_active"],
    example={"rate1": 0.4, "rate2": 0.6, "t": 2},
    variant=columns(TABLE, rate1="rate_main_per_year", rate2="rate_spare_per_year", t="t_years"),
    scheme=_standby_scheme,
    meaning=N_(
        "G1 alone would last 2.5 years on average. The cold spare adds the whole of its own life, and the active one a "
        "year less: that year it runs beside G1."
    ),
    mistakes=MISTAKES,
)
def standby(work: Working) -> None:
    a, b, t = work.rate1, work.rate2, work.t
    first, second, like = exp(-a * t), exp(-b * t), (a, b, (a + b) / 2)
    cold = (b * first - a * second) / (b - a) if a != b else (1 + a * t) * first
    gap = (first - second) / (b - a) if a != b else t * first  # cold is first + a·gap
    active, lives = 1 - (1 - first) * (1 - second), 1 / a + 1 / b
    work.step(
        "P_cold",
        work.either(cold, first + a * gap),
        other_standby=active,
        swapped_rates=(second - a * gap, first + b * gap),
        series_parallel=first * second,
        like_elements=tuple((1 + rate * t) * exp(-rate * t) for rate in like),
        constant_rate=exp(-t / lives),
        one_generator=first,
        term_sign=(first - a * gap, first + a * (first - second) / (a + b)),
        method_first_term=1 - a * b * t**2 / 2,
        method_half_active=(1 + active) / 2,
    )
    life = work.step(
        "T_cold",
        lives,
        other_standby=lives - 1 / (a + b),
        series_parallel=1 / (a + b),
        like_elements=tuple(2 / rate for rate in like),
        one_generator=(1 / a, 1 / b),
        rate_for_life=a + b,
    )
    work.step(
        "P_active",
        active,
        other_standby=cold,
        series_parallel=(first * second, 1 - first * second),
        addition_terms=first + second,
        like_elements=tuple(1 - (1 - exp(-rate * t)) ** 2 for rate in like),
        constant_rate=exp(-t / (lives - 1 / (a + b))),
        method_first_term=1 - a * b * t**2,
    )
    work.step(
        "T_active",
        life - 1 / (a + b),
        other_standby=lives,
        series_parallel=1 / (a + b),
        like_elements=tuple(1.5 / rate for rate in like),
        one_generator=(1 / a, 1 / b),
        term_sign=life + 1 / (a + b),
    )


def _decomposition(work: Working, key_works: float, key_failed: float, p: float, q: float) -> float:
    """Q = Q(works)·p + Q(failed)·q."""
    works = work.step("Q_key_works", key_works, swapped_cases=key_failed, weighted_early=key_works * p)
    failed = work.step("Q_key_failed", key_failed, swapped_cases=key_works, weighted_early=key_failed * q)
    unweighted = (works + failed, (works + failed) / 2, works + failed * q)
    return work.step("Q", works * p + failed * q, swapped_cases=works * q + failed * p, no_weights=unweighted)


_SHARED = {"p_A": "A", "p_B": "B", "p_A2": "A′", "p_B2": "B′", "p_C": "C"}


@CHAPTER.problem(
    "7.4",
    title=N_("Two chains with a shared reserve"),
    statement=N_(
        "Either of the chains A–A′ and B–B′ can supply the load. Element C can stand in for A and for B, "
        "but power cannot pass from one chain to the other. Find the probability that the scheme fails."
    ),
    theory=N_("Decomposition on a key element"),
    hint=N_("Solve the scheme twice: with C sure to work, and with C taken out."),
    given={key: _WORKS.numbered(name) for key, name in _SHARED.items()},
    quantities=_CONDITIONAL,
    asked=list(_CONDITIONAL),
    example=dict.fromkeys(_SHARED, 0.9),
    fresh=dict.fromkeys(_SHARED, Range(0.8, 0.98, 0.01)),
    diagram=lambda data: pictures.shared_reserve_diagram([f"p = {number(data[key])}" for key in _SHARED]),
    meaning=N_(
        "Without C the scheme would fail with the probability 0.0361, almost three times as often. Even a perfect C "
        "leaves 0.01, since nothing stands in for A′ and B′."
    ),
    mistakes=MISTAKES,
)
def shared_reserve(work: Working) -> None:
    two_chains = (1 - work.p_A * work.p_A2) * (1 - work.p_B * work.p_B2)
    _decomposition(work, (1 - work.p_A2) * (1 - work.p_B2), two_chains, work.p_C, 1 - work.p_C)


@CHAPTER.problem(
    "7.5",
    title=N_("A bridge"),
    statement=N_(
        "Lines 1 and 2 feed transformers 3 and 4, and tie 5 passes power either way. Each q is the probability of "
        "failing within the same long period with no repair. Take the tie as the key element: find the probability "
        "that the scheme fails if the tie works, if it has failed, and in all. Then estimate the last as the sum over "
        "the minimal cuts."
    ),
    theory=N_("Minimal cuts and paths"),
    hint=N_("A working tie makes its two ends one node, and a failed one leaves two separate chains."),
    given={"q": probability("q_{i}", N_("Probability that the element fails"))},
    quantities={**_CONDITIONAL, "Q_cuts": probability("Q_cuts|Q_сеч", N_("Estimate from the minimal cuts"))},
    asked=[*_CONDITIONAL, "Q_cuts"],
    example={"q": (0.1,) * 5},
    variant=columns(TABLE, q=numbered("Q{}", 5)),
    diagram=lambda data: pictures.bridge_diagram([f"q = {number(q)}" for q in data["q"]]),
    meaning=N_(
        "The tie lowers Q from 0.0361 to 0.0215. The sum over the cuts is only 2% too high, even for such unreliable "
        "elements."
    ),
    mistakes=MISTAKES,
)
def bridge(work: Working) -> None:
    given: tuple[float, ...] = work.q
    q1, q2, q3, q4, q5 = given
    merged = work.slip(
        1 - (1 - q1 * q2) * (1 - q3 * q4),
        method_rare_events=q1 * q2 + q3 * q4,
        wrong_pairs=(1 - (1 - q1 * q3) * (1 - q2 * q4), 1 - (1 - q1 * q4) * (1 - q2 * q3)),
        series_parallel=(q1 * q2 * q3 * q4, (q1 + q2 - q1 * q2) * (q3 + q4 - q3 * q4)),
    )
    apart = work.slip(
        (1 - (1 - q1) * (1 - q3)) * (1 - (1 - q2) * (1 - q4)),
        method_rare_events=(q1 + q3) * (q2 + q4),
        wrong_pairs=((q1 + q2 - q1 * q2) * (q3 + q4 - q3 * q4), (q1 + q4 - q1 * q4) * (q2 + q3 - q2 * q3)),
        series_parallel=(
            1 - (1 - q1 * q3) * (1 - q2 * q4),
            q1 * q3 + q2 * q4,
            1 - math.prod(1 - q for q in given[:4]),
        ),
    )
    exact = _decomposition(work, merged, apart, 1 - q5, q5)
    pairs, triples = [q1 * q2, q3 * q4], [q1 * q5 * q4, q2 * q5 * q3]
    work.step(
        "Q_cuts",
        sum(pairs + triples),
        missed_cuts=(sum(pairs), *(sum(pairs) + triple for triple in triples)),
        wrong_cuts=(sum(pairs) + q5 * (q1 * q3 + q2 * q4), sum(pairs) + q1 * q4 + q2 * q3),
        paths_for_cuts=q1 * q3 + q2 * q4 + sum(triples),
        method_cut_product=(1 - math.prod(1 - cut for cut in pairs + triples), exact),
    )


@CHAPTER.problem(
    "7.6",
    title=N_("Sharing out a required reliability"),
    statement=N_(
        "A chain of elements in series must reach the required probability of working. Its weakest elements are "
        "raised to one level, and no element is left below that level. Find how many must be improved, and the level."
    ),
    theory=N_("Apportionment"),
    hint=N_("Sort the elements from the weakest up; try raising one, then two, and so on, leaving the rest alone."),
    given={"p": _EACH_WORKS, "P_required": probability("P_req|P_тр", N_("Required probability that the chain works"))},
    quantities={
        "P_now": probability("P_0", N_("Probability that the chain works as it is")),
        "r_{i}": Quantity("r_{i}", N_("Level needed if the weakest elements up to number {i} are raised")),
        "k": Quantity("k", N_("Number of elements to improve"), equation=r"\max\{\,j : p_{(j)} < r_j\}"),
        "p_new": probability("p_new|p_нов", N_("Level to which they are raised")),
    },
    asked=["P_now", "k", "p_new"],
    example={"p": (0.7, 0.8, 0.9), "P_required": 0.65},
    variant=columns(TABLE, p=numbered("P_part{}", 4), P_required="P_required"),
    diagram=lambda data: block_diagram(Series(*(part("", str(i), "p", p) for i, p in enumerate(data["p"], 1)))),
    meaning=N_(
        "It is enough to raise the first two elements to 0.85, and the third is left alone. The first by itself would "
        "have to reach 0.903."
    ),
    mistakes=MISTAKES,
)
def apportionment(work: Working) -> None:
    ascending, required, n = sorted(work.p), work.P_required, len(work.p)
    now = work.step(
        "P_now",
        math.prod(work.p),
        series_parallel=1 - math.prod(1 - p for p in work.p),
        one_element=(ascending[0], sum(work.p) / n),
        method_rare_events=1 - sum(1 - p for p in work.p),
    )

    def level_of(j: int) -> float:
        """A traced j keeps the exponent written as 1/3, not as 0.333333."""
        return common_level(ascending, required, Traced.of(j) if j > 1 and isinstance(required, Traced) else j)

    levels = [work.step(f"r_{j}", level_of(j)) for j in range(1, n + 1)]
    count = raised_count(ascending, levels)
    near, fewest = (max(count - 1, 0), min(count + 1, n - 1), 1), 1 + sum(level >= 1 for level in levels)
    k = min(round(work.step("k", count, raise_all=n, miscounted=(*near, fewest))), n)
    level, root = level_of(k) if k else ascending[0], 1 / max(k, 1)
    work.step(
        "p_new",
        level,
        no_root=level**k,
        rest_ignored=(required**root, (required * math.prod(ascending[k:])) ** root),
        raise_all=required ** (1 / n),
        not_sorted=tuple(
            (required / math.prod(rest)) ** root for rest in (work.p[k:], ascending[: n - k], ascending[:k])
        ),
        root_order=(level ** (k / n), level ** (k / 2), level ** (k / 3), level**k * root, level ** (k * k)),
        factor_for_level=((required / now) ** root, required / now),
    )
