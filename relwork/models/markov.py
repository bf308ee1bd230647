"""A continuous-time Markov chain, given by its transition rates. Times are in the unit that the rates are per.

No probability is found by subtraction, so a tiny one keeps its digits and none is ever negative.
"""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from numbers import Real
from types import MappingProxyType
from typing import Any

from relwork.errors import InputError, nearest, require_non_negative
from relwork.i18n import _

State = Hashable
MAX_STATES = 5000
_FEW_STATES = 10  # their steady state is found in fractions, with no numpy
_TERMS = 18  # of the series for one short step of time


class MarkovChain:
    """`rates` maps (from, to) to a rate; `down` names the states in which the system has failed.

    Where a method takes a `start`, the default is the first state named.

    >>> chain = MarkovChain({("up", "down"): 1, ("down", "up"): 3}, down=["down"])
    >>> chain.steady_state(), chain.failure_frequency()
    ({'up': 0.75, 'down': 0.25}, 0.75)
    """

    def __init__(self, rates: Mapping[Any, float], down: Iterable[State] = ()) -> None:
        if not isinstance(rates, Mapping) or not rates:
            raise InputError(_('Give the transitions with their rates, such as {("up", "down"): 0.1}.'))
        self.rates: Mapping[tuple[State, State], float] = MappingProxyType(
            {pair: checked_rate(pair, rate) for pair, rate in rates.items()}
        )
        self.states = tuple(dict.fromkeys(state for pair in rates for state in pair))
        if len(self.states) > MAX_STATES:
            message = _("The chain has {count} states, and the limit is {limit}: merge the states that are alike.")
            raise InputError(message.format(count=len(self.states), limit=MAX_STATES))
        self._index = {state: i for i, state in enumerate(self.states)}
        marked = {self._at(state) for state in ([down] if isinstance(down, str | int) else down)}
        self.down = tuple(self.states[i] for i in sorted(marked))

    def __repr__(self) -> str:
        return f"MarkovChain({dict(self.rates)}, down={list(self.down)})"

    def steady_state(self, start: State | None = None) -> dict[State, float]:
        """The probabilities after a long time; zero for a state that is left for good.

        If the chain can be trapped in several places, the result depends on the start, which must then be given.
        """
        first = self._start(start)
        if len(self.states) <= _FEW_STATES and (exact := _exact_stationary(self.states, self.rates)):
            return exact
        import numpy

        traps = _closed_classes(self._matrix)
        if len(traps) > 1 and start is None:
            message = _(
                "Once in “{one}” the chain never reaches “{other}”, nor the reverse, so the long run depends on the "
                "start: add the missing transitions, or name the start."
            )
            raise InputError(message.format(one=self.states[traps[0][0]], other=self.states[traps[1][0]]))
        shares = _first_passage(self._matrix, first, traps)[0] if len(traps) > 1 else [1]
        result = numpy.zeros(len(self.states))
        for trap, share in zip(traps, shares, strict=True):
            result[trap] = share * _stationary(self._matrix[numpy.ix_(trap, trap)])
        return self._named(result)

    def probabilities(self, t: float, start: State | None = None) -> dict[State, float]:
        """Pᵢ(t): the solution of Kolmogorov's equations."""
        return self._named(_evolve(self._matrix, t)[0][self._start(start)])

    def mean_probabilities(self, t: float, start: State | None = None) -> dict[State, float]:
        """The share of the period from 0 to t that is spent in each state, on average."""
        return self._named(_evolve(self._matrix, t)[1][self._start(start)])

    def availability(self, t: float | None = None, start: State | None = None) -> float:
        """Kг(t), or with no time its steady value: the probability of the states that are not down."""
        return self._share(set(self.states) - self._down(), t, start)

    def unavailability(self, t: float | None = None, start: State | None = None) -> float:
        """Q: the probability of the down states, summed rather than taken from 1."""
        return self._share(self._down(), t, start)

    def failure_frequency(self, start: State | None = None) -> float:
        """ω = ΣPᵢ·λᵢⱼ over the transitions from a working state to a down one, in the steady state."""
        down, P = self._down(), self.steady_state(start)
        return math.fsum(P[a] * rate for (a, b), rate in self.rates.items() if a not in down and b in down)

    def mean_time_to_failure(self, start: State | None = None) -> float:
        """The mean time to the first entry into a down state; infinite if that may never happen."""
        down, matrix = sorted(self._index[state] for state in self._down()), self._until_failure._matrix
        safe = [trap for trap in _closed_classes(matrix) if trap[0] not in down]
        first = self._start(start)
        if safe and not set(_reached(matrix, first)).isdisjoint(trap[0] for trap in safe):
            return math.inf
        return _first_passage(matrix, first, [down])[1]

    def survival(self, t: float, start: State | None = None) -> float:
        """P(t): the probability of no failure at all up to t."""
        return self._until_failure.availability(t, start)

    def roots(self) -> list[complex]:
        """The non-zero roots s of the characteristic equation, fastest first: Pᵢ(t) settles as a sum of exp(st).

        Unlike the probabilities, each is accurate only to about 10⁻¹⁵ of the largest rate.
        """
        import numpy

        values = numpy.linalg.eigvals(self._matrix - numpy.diag(self._matrix.sum(axis=1))).tolist()
        moving = sorted(values, key=abs)[len(_closed_classes(self._matrix)) :]
        return sorted((root if root.imag else root.real for root in moving), key=lambda root: root.real)

    def absorbing(self) -> list[State]:
        """The states that have no way out."""
        return [state for state, row in zip(self.states, self._matrix, strict=True) if not row.any()]

    def unreachable(self, start: State | None = None) -> list[State]:
        """The states that no path from the start leads to."""
        reached = set(_reached(self._matrix, self._start(start)))
        return [state for i, state in enumerate(self.states) if i not in reached]

    @cached_property
    def _matrix(self) -> Any:
        """The rates, with zeros on the diagonal."""
        import numpy

        matrix = numpy.zeros((len(self.states), len(self.states)))
        for (a, b), rate in self.rates.items():
            matrix[self._index[a], self._index[b]] = rate
        return matrix

    @cached_property
    def _until_failure(self) -> "MarkovChain":
        down = self._down()
        return MarkovChain({pair: 0 if pair[0] in down else rate for pair, rate in self.rates.items()}, down)

    def _down(self) -> set[State]:
        if not self.down:
            raise InputError(_("No state is marked as down: name the states in which the system has failed."))
        return set(self.down)

    def _share(self, states: Collection[State], t: float | None, start: State | None) -> float:
        P = self.steady_state(start) if t is None else self.probabilities(t, start)
        return min(math.fsum(P[state] for state in states), 1.0)

    def _start(self, start: State | None) -> int:
        return 0 if start is None else self._at(start)

    def _at(self, state: State) -> int:
        if state not in self._index:
            spelt = {str(each): each for each in self.states}
            message = _("The chain has no state {state}: did you mean {nearest}?")
            raise InputError(message.format(state=repr(state), nearest=repr(spelt[nearest(str(state), spelt)])))
        return self._index[state]

    def _named(self, values: Any) -> dict[State, float]:
        return dict(zip(self.states, values.tolist(), strict=True))


def checked_rate(pair: Any, rate: Any) -> float:
    """The rate of a transition (from, to) as a float, if both can be used."""
    if not isinstance(pair, tuple) or len(pair) != 2:
        raise InputError(_("“{key}” is not a transition: give a pair of states, (from, to).").format(key=pair))
    if not isinstance(rate, (float, Real)) or not 0 <= float(rate) < math.inf:
        message = _("The rate from “{a}” to “{b}” is {rate}, but it must be a number, zero or more.")
        raise InputError(message.format(a=pair[0], b=pair[1], rate=repr(rate) if isinstance(rate, str) else rate))
    if pair[0] == pair[1] and rate:
        raise InputError(_("“{a}” leads to itself: list only the transitions to other states.").format(a=pair[0]))
    return float(rate)


def _reached(matrix: Any, start: int) -> list[int]:
    """The states that paths from the start lead to, nearest first."""
    from scipy.sparse import csgraph, csr_array

    order: list[int] = csgraph.breadth_first_order(csr_array(matrix > 0), start, return_predecessors=False).tolist()
    return order


def _closed_classes(matrix: Any) -> list[list[int]]:
    """The groups of states that all reach each other and lead nowhere else."""
    from scipy.sparse import csgraph, csr_array

    _count, group = csgraph.connected_components(csr_array(matrix > 0), connection="strong")
    sources, targets = (group[ends] for ends in matrix.nonzero())
    leaking = set(sources[sources != targets].tolist())
    return [(group == each).nonzero()[0].tolist() for each in dict.fromkeys(group.tolist()) if each not in leaking]


def _exact_stationary(
    states: tuple[State, ...], rates: Mapping[tuple[State, State], float]
) -> dict[State, float] | None:
    """The elimination of `_stationary`, in fractions. None if some state never leads to the first."""
    rows = [[Fraction(rates.get((a, b), 0)) for b in states] for a in states]
    for k in range(len(states) - 1, 0, -1):
        if not (leaving := sum(rows[k][:k])):
            return None
        for row in rows[:k]:
            if row[k]:
                row[k] /= leaving
                row[:k] = [rate + row[k] * onward for rate, onward in zip(row[:k], rows[k], strict=False)]
    weights = [Fraction(1)]
    for k in range(1, len(states)):
        weights.append(Fraction(sum(weight * row[k] for weight, row in zip(weights, rows, strict=False))))
    total = sum(weights)
    return {state: float(weight / total) for state, weight in zip(states, weights, strict=True)}


def _stationary(matrix: Any) -> Any:
    """The steady state of states that all reach each other, by the elimination of Grassmann, Taksar and Heyman."""
    import numpy

    order = _reached(matrix.T, 0)  # each state then has a rate of its own to an earlier one, so no divisor is zero
    rates, size = matrix[numpy.ix_(order, order)], len(order)
    for k in range(size - 1, 0, -1):  # remove state k, sending what entered it on to where it would go next
        entering = rates[:k, k].nonzero()[0]
        rows = entering if 2 * len(entering) < k else slice(k)
        rates[rows, :k] += numpy.outer(rates[rows, k], rates[k, :k] / rates[k, :k].sum())
    # Put the states back, balancing each one's flows. Powers of two are kept apart: ratios can exceed 10³⁰⁸.
    digits, powers = numpy.ones(size), numpy.zeros(size, dtype=numpy.int32)
    for k in range(1, size):
        inflows = digits[:k] * rates[:k, k]
        top = powers[:k][inflows > 0].max(initial=powers[:k].min())
        digits[k], power = math.frexp(numpy.ldexp(inflows, powers[:k] - top).sum() / rates[k, :k].sum())
        powers[k] = top + power
    weights = numpy.ldexp(digits, powers - powers.max())
    return (weights / weights.sum())[numpy.argsort(order)]


def _first_passage(matrix: Any, start: int, ends: list[list[int]]) -> tuple[list[float], float]:
    """The chance of ending in each group of states, and the mean time taken, when one of them is sure to be reached.

    Each group becomes one state that leads back to the start at rate 1; both results follow from that steady state.
    """
    import numpy

    ended = {state for group in ends for state in group}
    if start in ended:
        return [float(start in group) for group in ends], 0.0
    passing = [state for state in _reached(matrix, start) if state not in ended]
    size = len(passing)
    renewed = numpy.zeros((size + len(ends),) * 2)
    renewed[:size, :size] = matrix[numpy.ix_(passing, passing)]
    for column, group in enumerate(ends, size):
        renewed[:size, column], renewed[column, 0] = matrix[numpy.ix_(passing, group)].sum(axis=1), 1
    P = _stationary(renewed)
    endings = float(P[size:].sum())
    if endings < 1e-300:
        raise InputError(_("The mean time exceeds 10³⁰⁰, too long to compute: check the rates."))
    return (P[size:] / endings).tolist(), float(P[:size].sum()) / endings


def _evolve(matrix: Any, t: float) -> tuple[Any, Any]:
    """exp(At) and its mean over 0..t, for the generator A: a short step by uniformisation, then repeated doubling.

    scipy's `expm` subtracts, and on a stiff chain it loses the small probabilities.
    """
    import numpy

    require_non_negative("t", t)
    leaving = matrix.sum(axis=1)
    fastest = 2 * float(leaving.max()) or 1.0
    jump = (matrix + numpy.diag(fastest - leaving)) / fastest
    doublings = max(math.frexp(fastest)[1] + math.frexp(t)[1], len(matrix).bit_length()) + 1
    jumps = fastest * math.ldexp(t, -doublings)  # expected in one step: under a half
    weights = [math.exp(-jumps) * jumps**k / math.factorial(k) for k in range(_TERMS)]
    power = numpy.eye(len(matrix))
    now, mean = 0 * power, 0 * power
    for k, weight in enumerate(weights):
        now += weight * power
        mean += sum(weights[j] / (j + 1) for j in range(k, _TERMS)) * power
        power = power @ jump
    for _doubling in range(doublings):
        now, mean = now @ now, mean + now @ mean
        now, mean = now / now.sum(axis=1, keepdims=True), mean / mean.sum(axis=1, keepdims=True)
    return now, mean
