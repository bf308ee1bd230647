"""A constant failure rate estimated from a test plan, with its χ² confidence limits.

In a plan's name N is the number of items; U, R or M says that a failed one is left out, replaced or repaired; and the
test stops when all have failed (N), at the r-th failure (r), at a time T, or as the items are withdrawn (z).
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from relwork.errors import InputError, require_positive
from relwork.i18n import _
from relwork.models.life_laws import require_count
from relwork.models.lifetime import checked_times, require_confidence
from relwork.models.numerics import MOST_GAMMA_SHAPE, log_gamma_tails, root

PLANS = ("NUN", "NUr", "NUT", "NUz", "NRr", "NRT", "NMr", "NMT")


@dataclass(frozen=True)
class Trial:
    """All that a test tells about a constant rate: its failures, the total time on test S, and how it stopped.

    >>> [round(1 / rate) for rate in Trial(failures=2, total_time=800).limits(0.9)]
    [2251, 127]
    """

    failures: int
    total_time: float
    stopped_at_failure: bool = False

    def __post_init__(self) -> None:
        require_count("failures", self.failures)
        if self.stopped_at_failure and not self.failures:
            raise InputError(_("This plan stops at a failure, but there is none: choose a plan that stops at a time."))
        if self.total_time == 0:
            raise InputError(_("The total time on test is zero: give the time that each item worked."))
        require_positive("total_time", self.total_time)

    @property
    def rate(self) -> float | None:
        """(r − 1)/S if the test stopped at a failure, else d/S. None where that is zero: only limits can be given."""
        return (self.failures - self.stopped_at_failure) / self.total_time or None

    def limits(self, confidence: float = 0.9) -> tuple[float, float]:
        """The two-sided limits on the rate. With no failures they are zero and the one-sided limit."""
        require_confidence(confidence)
        if not self.failures:
            return 0.0, self.upper_limit(confidence)
        lower = chi2_quantile((1 - confidence) / 2, 2 * self.failures) / (2 * self.total_time)
        return lower, self.upper_limit((1 + confidence) / 2)

    def upper_limit(self, confidence: float = 0.9) -> float:
        """The one-sided limit χ²/2S, with 2r degrees of freedom if the test stopped at a failure, else 2d + 2."""
        degrees = 2 * self.failures + (0 if self.stopped_at_failure else 2)
        return chi2_quantile(confidence, degrees) / (2 * self.total_time)


def chi2_quantile(probability: float, degrees: float) -> float:
    """The value that χ² stays below with this probability."""
    require_confidence(probability)
    require_positive("degrees", degrees)
    return 2 * _gamma_quantile(float(probability), float(degrees) / 2)


@lru_cache
def _gamma_quantile(p: float, shape: float) -> float:
    if not 0.5 <= shape <= MOST_GAMMA_SHAPE or p < 1e-100:
        from scipy import special

        return float(special.gammaincinv(shape, p))

    def excess(log_x: float) -> float:
        """In the smaller tail, which keeps its digits."""
        below, above = log_gamma_tails(shape, math.exp(log_x))
        return below - math.log(p) if p < 0.5 else math.log1p(-p) - above

    least = (math.log(p) + math.lgamma(shape + 1)) / shape - 1  # the share below x is less than xᵃ/Γ(a + 1)
    return math.exp(root(excess, least, math.log(2 * shape + 100)))


def trial(
    plan: str,
    times: Iterable[float],
    *,
    N: int | None = None,
    T: float | None = None,
    withdrawn: Iterable[float] = (),
    repairs: Iterable[float] = (),
) -> Trial:
    """The outcome of a plan. `times` are the moments of failure, counted from the start of the test.

    [NUz] takes the times of the items `withdrawn` in working order. [NMr] and [NMT] take the length of each
    failure's repair, if the clock ran during the `repairs`.

    >>> trial("NUr", [100, 250, 400], N=10)
    Trial(failures=3, total_time=3550.0, stopped_at_failure=True)
    """
    name = next((each for each in PLANS if each.lower() == plan.strip("[] ").lower()), None)
    if name is None:
        raise InputError(
            _("There is no plan “{plan}”: choose one of {plans}.").format(plan=plan, plans=", ".join(PLANS))
        )
    failed, left = checked_times("times", times), checked_times("withdrawn", withdrawn)
    repair_times = checked_times("repairs", repairs)
    renewal, stop = name[1], name[2]
    for argument, is_given, is_taken in (
        ("T", T is not None, stop == "T"),
        ("withdrawn", bool(left), stop == "z"),
        ("repairs", bool(repair_times), renewal == "M"),
    ):
        if is_given and not is_taken:
            message = _("Plan [{plan}] takes no {argument}: leave it out, or choose another plan.")
            raise InputError(message.format(plan=name, argument=argument))
    if stop in "Nz":
        if N not in (None, listed := len(failed + left)):
            message = _("Plan [{plan}] needs a time for each item, but N is {N} and there are {count} times.")
            raise InputError(message.format(plan=name, N=N, count=listed))
        return Trial(len(failed), math.fsum(failed + left), stopped_at_failure=stop == "N")
    if N is None or (stop == "T" and T is None):
        raise InputError(_("Plan [{plan}] needs {argument}: add it.").format(plan=name, argument="T" if N else "N"))
    require_positive("N", N)
    require_count("N", N)
    end = max(failed, default=0) if T is None else T
    if T is not None:
        require_positive("T", T)
    if max(failed, default=0) > end:
        message = _("A failure at {t:g} is later than the end of the test, T = {T:g}: check both.")
        raise InputError(message.format(t=max(failed), T=end))
    if renewal == "U" and len(failed) > N:
        message = _(
            "There are {count} failures among {N} items that are not replaced: check N, or choose another plan."
        )
        raise InputError(message.format(count=len(failed), N=N))
    if repair_times and len(repair_times) != len(failed):
        message = _("There are {count} failures but {repairs} repair times: give one for each failure.")
        raise InputError(message.format(count=len(failed), repairs=len(repair_times)))
    if renewal == "U":
        total_time = math.fsum(failed) + (N - len(failed)) * end
    else:
        total_time = N * end - math.fsum(min(repair, end - t) for t, repair in zip(failed, repair_times, strict=False))
    return Trial(len(failed), total_time, stopped_at_failure=stop == "r")
