"""Whether a guess fits an answer too well for chance. The more guesses lie around, the closer it must fit."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from relwork.marking.closeness import Answer, is_rounded
from relwork.problems.mistakes import METHOD
from relwork.problems.quantity import Quantity

# The share of the numbers around an answer that may fit some guess as well as it does.
_CHANCE = 0.006
_IF_DERIVED_ROUNDS = {3: 0.01, 4: 0.04}  # by the digits given of a guess that rounds to the answer
_IF_LISTED_ROUNDS = 0.06
_IF_LISTED = 0.009
_IF_METHOD = 0.012
_FAR = 30  # times the right value, or that much smaller: nobody gets there by chance
UNLIKELY = 1  # the rank of a listed mistake that the other answers speak against


class Guess(NamedTuple):
    """A mistake, and the value that it gives at a step."""

    mistake: str
    value: float
    rank: int = 0  # 0 for a listed mistake; an unlikely or a derived one has 1, 2 or 3, from common to rare


class Evidence(NamedTuple):
    """A wrong answer, and the value that it should have had."""

    answer: Answer
    right: float
    quantity: Quantity

    def shows_listed(self, guess: Guess, rivals: Sequence[Guess]) -> bool:
        """A listed mistake is known to be made, so less is asked of it, and nothing if it is typed out whole."""
        if guess.mistake == "example_data":  # a charge
            return self.digits_of(guess) >= 4
        if math.isclose(self.answer.value, guess.value) or self._is_far(guess):
            return True
        if guess.rank == UNLIKELY:
            return self.digits_of(guess) >= 3 and self.shows_derived(guess, rivals)
        rivals = [rival for rival in rivals if not rival.rank]
        if guess.mistake.startswith(METHOD):  # honest work, which must not be left unexplained for the slips around it
            is_long = abs(self.answer.value) >= 100 * self.answer.last_digit
            return self._chance(guess, []) <= _IF_METHOD or (is_long and is_rounded(self.answer, guess.value))
        if self.digits_of(guess) >= 3:
            return self._chance(guess, rivals) <= _IF_LISTED_ROUNDS
        return self._chance(guess, rivals) <= (_IF_LISTED if self.answer.digits(self.quantity) >= 3 else _CHANCE)

    def shows_derived(self, guess: Guess, rivals: Sequence[Guess]) -> bool:
        """A derived slip competes with all those that are as common."""
        digits = min(self.digits_of(guess), 4) if self.answer.digits(self.quantity) >= 3 else 0
        limit = _IF_DERIVED_ROUNDS.get(digits, _CHANCE)
        return self._chance(guess, [rival for rival in rivals if rival.rank <= guess.rank]) <= limit

    def digits_of(self, guess: Guess) -> int:
        """How many digits of the guess the answer gives; 0 if it is not the guess rounded."""
        answer = self._in_full(guess)
        return answer.digits(self.quantity) if is_rounded(answer, guess.value) else 0

    def excess(self, guess: Guess) -> float:
        """How much further the answer is from a guess than rounding explains."""
        return 0 if is_rounded(self.answer, guess.value) else abs(self.answer.value - guess.value)

    def _in_full(self, guess: Guess) -> Answer:
        """People leave out the zeros at the end: 2.63 may be 2.630, and 0.1 a value that is just that."""
        zeros = 2 if math.isclose(self.answer.value, guess.value) else 1
        longer = self.answer._replace(last_digit=self.answer.last_digit / 10**zeros)
        return longer if is_rounded(longer, guess.value) else self.answer

    def _is_far(self, guess: Guess) -> bool:
        return not self.quantity.scale(self.right) / _FAR < self.quantity.scale(guess.value) < _FAR * abs(self.right)

    def _chance(self, guess: Guess, rivals: Sequence[Guess]) -> float:
        """The share of the numbers within half the answer's scale of it that come as close to some guess."""
        value, unit, scale = self.answer.value, self.answer.last_digit, self.quantity.scale(self.answer.value)
        near = {guess.value, *(rival.value for rival in rivals if abs(rival.value - value) <= scale / 2)}
        miss = max(abs(guess.value - value), self._in_full(guess).last_digit / 2)
        places = {(each - value + miss) // (2 * miss) for each in near}  # guesses that coincide count once
        return max(2 * miss * len(places), unit * (sum(map(self._is_as_short, near)) - 1)) / scale

    def _is_as_short(self, value: float) -> bool:
        """Whether the answer's digits can give a value whole. Sums of short numbers crowd on such values."""
        units = value / self.answer.last_digit
        return math.isclose(units, round(units, 0))
