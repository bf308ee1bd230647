"""What the benchmarks share."""

import statistics
import time
from collections.abc import Callable


def seconds(action: Callable[[], object], repeats: int = 5) -> float:
    """The median wall time of an action."""
    times = []
    for _repeat in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(what: str, value: float, unit: str, limit: float | None = None) -> None:
    """Print a figure as a row of a Markdown table, against its limit if it has one."""
    verdict = "" if limit is None else f"{limit:.3g} {unit}: {'met' if value <= limit else 'MISSED'}"
    print(f"| {what} | {value:.3g} {unit} | {verdict} |".replace("e+03", "·10³"), flush=True)
