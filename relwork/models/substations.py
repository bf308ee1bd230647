"""Markov models of a town's substations and of a feeder that supplies them. Rates are per year."""

from dataclasses import dataclass

from relwork.errors import InputError, require_non_negative
from relwork.i18n import _
from relwork.models.life_laws import require_count
from relwork.models.markov import MarkovChain, State


@dataclass(frozen=True)
class Transformer:
    """λ, μ, λп and μп of a transformer with its switchgear."""

    failure: float
    repair: float
    planned: float
    planned_repair: float

    def __post_init__(self) -> None:
        for name, rate in vars(self).items():
            require_non_negative(name, rate)


def single(unit: Transformer) -> MarkovChain:
    """One transformer: 1 working, 2 failed, 3 under maintenance."""
    rates = {(1, 2): unit.failure, (2, 1): unit.repair, (1, 3): unit.planned, (3, 1): unit.planned_repair}
    return MarkovChain(rates, down=[2, 3])


def duplicated(unit: Transformer, *, loaded: bool = False, crews: int = 1) -> MarkovChain:
    """Two transformers: 1 both sound, 2 one failed, 3 one under maintenance, 4 the other failed too, 5 both failed.

    A cold spare neither fails nor needs maintenance; a `loaded` one does both. Maintenance starts only in state 1.
    One crew finishes the job that it began first.
    """
    if crews not in (1, 2):
        raise InputError(_("crews is {crews}: choose 1 or 2.").format(crews=crews))
    in_service = 2 if loaded else 1
    rates = {
        **single(unit).rates,
        (1, 2): in_service * unit.failure,
        (1, 3): in_service * unit.planned,
        (3, 4): unit.failure,
        (4, 2): unit.planned_repair,
        (2, 5): unit.failure,
        (5, 2): crews * unit.repair,
    }
    return MarkovChain(rates | ({(4, 3): unit.repair} if crews == 2 else {}), down=[4, 5])


def feeder(
    unit: Transformer, failure: float, repair: float, singles: int, standbys: int, *, double_outages: bool = True
) -> MarkovChain:
    """A feeder with single and cold-standby substations; it is down while any of them has no supply.

    State "1" has everything sound and "0" the feeder out. Single substation k is failed in "2.k" and under maintenance
    in "3.k". Standby substation j runs on its spare in "4.j" (a failure) and "5.j" (maintenance), and has lost the
    spare too in "7.j" and "6.j", the `double_outages`. Outages in different places are taken never to overlap.
    """
    require_count("singles", singles)
    require_count("standbys", standbys)
    rates: dict[tuple[State, State], float] = {("1", "0"): failure, ("0", "1"): repair}
    down: list[State] = ["0"]
    for chain, count, kinds in (
        (single(unit), singles, {2: 2, 3: 3}),
        (duplicated(unit), standbys, {2: 4, 3: 5} | ({4: 6, 5: 7} if double_outages else {})),
    ):
        for k in range(1, int(count) + 1):
            names: dict[State, str] = {1: "1", **{state: f"{kind}.{k}" for state, kind in kinds.items()}}
            rates |= {(names[a], names[b]): rate for (a, b), rate in chain.rates.items() if a in names and b in names}
            down += [names[state] for state in chain.down if state in names]
    return MarkovChain(rates, down)
