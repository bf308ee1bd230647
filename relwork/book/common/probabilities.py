"""The quantities and the rule that problems on P and Q share."""

from relwork.i18n import N_
from relwork.problems.quantity import Quantity
from relwork.problems.units import PROBABILITY


def probability(symbol: str, title: str) -> Quantity:
    return Quantity(symbol, title, PROBABILITY)


P = probability("P_s|P_сх", N_("Probability that the scheme works"))
Q = probability("Q_s|Q_сх", N_("Probability that the scheme fails"))


def safely(subtracted: float, direct: float) -> float:
    """Q as the hand solution finds it, by subtraction from 1; directly if it is too small to survive that."""
    return direct if direct < 1e-7 else subtracted
