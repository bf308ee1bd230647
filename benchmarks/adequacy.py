"""Generation adequacy, side by side with the gen-adequacy package if it is installed: `python benchmarks/adequacy.py`.

IEEE RTS-79 is read from ../shared/benchmarks, or else taken from gen-adequacy.
"""

import random
import sys
import tracemalloc
from collections import Counter
from functools import partial
from pathlib import Path

import numpy as np
from timing import report, seconds

from relwork.models.adequacy import loss_of_load, outage_table, straight_load_curve

try:
    import gen_adequacy
except ImportError:
    gen_adequacy = None

ROOT = Path(__file__).resolve().parents[1]
PUBLIC_DATA = ROOT.parent / "shared" / "benchmarks"


def rts79() -> tuple[list[float], list[float], np.ndarray] | None:
    if PUBLIC_DATA.is_dir():
        sys.path.append(str(ROOT / "tests"))
        from rts79 import hourly_loads, units

        return *units(PUBLIC_DATA), hourly_loads(PUBLIC_DATA, 2850)
    if not gen_adequacy:
        return None
    system = gen_adequacy.ieee_rts()
    each = [group for group in system.gen_list for _unit in range(group.unit_count)]
    return [g.unit_capacity for g in each], [1 - g.unit_availability for g in each], system.load_profile


def peer(capacities: list[float], rates: list[float], loads: np.ndarray) -> tuple[float, float]:
    """The same two indices from the same inputs, with like units grouped as that package prefers."""
    groups = [
        gen_adequacy.Generator(unit_count=count, unit_capacity=size, unit_availability=1 - q, unit_mtbf=1000)
        for (size, q), count in Counter(zip(capacities, rates, strict=True)).items()
    ]
    system = gen_adequacy.SingleNodeSystem(groups, loads)
    return system.lole(), system.epns() * len(loads)


def thousand_units(what: str, decimals: int) -> None:
    draw = random.Random(1)
    capacities = [round(draw.uniform(10, 500), decimals) for _unit in range(1000)]
    rates = [draw.uniform(0.01, 0.1) for _unit in capacities]
    run = partial(loss_of_load, capacities, rates, straight_load_curve(0.93 * sum(capacities), 0.4 * sum(capacities)))
    step = outage_table(capacities, rates).rounded_to_mw
    title = f"1,000 unlike units of 10-500 MW, {what} ({f'on a grid of {step:.2g} MW' if step else 'exact'})"
    report(title, seconds(run, 3), "s", 1)
    tracemalloc.start()
    run()
    report("the same, peak memory allocated", tracemalloc.get_traced_memory()[1] / 1e6, "MB", 200)
    tracemalloc.stop()


if __name__ == "__main__":
    if system := rts79():
        theirs = seconds(partial(peer, *system), 21) * 1000 if gen_adequacy else None
        if theirs:
            report(
                "RTS-79 over 8,736 hours, gen-adequacy (LOLE {:.5f} h, {:.0f} MWh)".format(*peer(*system)), theirs, "ms"
            )
        ours = seconds(partial(loss_of_load, *system), 21) * 1000
        title = "RTS-79 over 8,736 hours, relwork (LOLE {:.5f} h, {:.0f} MWh)".format(*loss_of_load(*system))
        report(title, ours, "ms", theirs)
    for what, decimals in {"whole MW": 0, "tenths of a MW": 1, "no common step": 15}.items():
        thousand_units(what, decimals)
