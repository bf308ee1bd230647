"""Markov chains and life data: `python benchmarks/markov.py`. The sliders are timed by `workbook.py 9 10`."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy
from scipy import linalg, stats
from timing import report, seconds

from relwork.inputs.failure_times import read_times
from relwork.inputs.transitions import read_chain
from relwork.models.lifetime import fit_weibull
from relwork.models.markov import MarkovChain

Rates = dict[tuple[int, int], float]
RANDOM = numpy.random.default_rng(1)


def dense(size: int) -> Rates:
    """Every state leads to every other, at rates twelve orders apart."""
    rates = (10 ** RANDOM.uniform(-6, 6, (size, size))).tolist()
    return {(i, j): rates[i][j] for i in range(size) for j in range(size) if i != j}


def ladder(size: int, failure: float = 0.1, repair: float = 100) -> Rates:
    """Units that fail one after another, and one crew: Pₖ is proportional to (λ/μ)ᵏ."""
    return {pair: rate for i in range(size - 1) for pair, rate in (((i, i + 1), failure), ((i + 1, i), repair))}


def steady_state(rates: Rates) -> object:
    return MarkovChain(rates).steady_state()


def chains(folder: Path) -> None:
    for name, rates in (("sparse", ladder(500)), ("dense", dense(500))):
        report(f"steady state of 500 states, {name}", seconds(partial(steady_state, rates), 3), "s", 1)
    report("steady state of 5,000 states, sparse", seconds(partial(steady_state, ladder(5000)), 1), "s")
    report("P(t) of 500 states, dense", seconds(partial(MarkovChain(dense(500)).probabilities, 1), 1), "s")
    table = folder / "chain.csv"
    rows = (f"{a},{b},{rate}\n" for (a, b), rate in ladder(500).items())
    table.write_text("from,to,rate\n" + "".join(rows), encoding="utf-8")
    report("reading and solving a table of 500 states", seconds(lambda: read_chain(table).steady_state()), "s", 1)
    program = f"from relwork.inputs.transitions import read_chain; read_chain({str(table)!r}).steady_state()"
    report(
        "the same in a new process",
        seconds(partial(subprocess.run, [sys.executable, "-c", program], check=True), 3),
        "s",
        1,
    )


def accuracy() -> None:
    """Five states with λ/μ = 10⁻¹², long after the start."""
    rates, exact = ladder(5, 1e-6, 1e6), (1 - 1e-12) * 1e-12 ** numpy.arange(5)
    generator = numpy.array([[rates.get((i, j), 0) for j in range(5)] for i in range(5)])
    generator -= numpy.diag(generator.sum(axis=1))
    for name, found, limit in (
        ("steady_state", list(MarkovChain(rates).steady_state().values()), 1e-10),
        ("probabilities(10⁶)", list(MarkovChain(rates).probabilities(1e6).values()), 1e-10),
        ("scipy.linalg.expm, for comparison", linalg.expm(generator * 1e6)[0], None),
    ):
        report(f"worst relative error on a stiff chain: {name}", max(abs(found / exact - 1)), "", limit)


def life_data(folder: Path) -> None:
    lives = 100 * RANDOM.weibull(2, 100_000)
    failures, censored = lives[lives < 100], [100] * sum(lives >= 100)
    report("censored Weibull fit of 100,000 items", seconds(partial(fit_weibull, failures, censored), 3), "s")
    peer = partial(stats.weibull_min.fit, stats.CensoredData(failures, right=censored), floc=0)
    report("the same by scipy.stats.weibull_min.fit", seconds(peer, 1), "s")
    table = folder / "times.csv"
    rows = (f"{min(life, 100):.2f},{int(life < 100)}\n" for life in lives)
    table.write_text("time,failed\n" + "".join(rows), encoding="utf-8")
    report("reading a table of 100,000 times", seconds(partial(read_times, table), 1), "s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        chains(Path(temporary))
        accuracy()
        life_data(Path(temporary))
