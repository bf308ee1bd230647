"""The problems of chapter 8."""

from collections.abc import Callable, Mapping

from relwork.book.chapter08.diagrams import cabinet_scheme, fan_tree, section_scheme, section_tree
from relwork.book.chapter08.mistakes import MISTAKES
from relwork.book.common.columns import columns
from relwork.book.common.probabilities import no_failure, probability
from relwork.drawing.trees import tree_diagram
from relwork.i18n import N_
from relwork.models.functions import exp, log, log10
from relwork.problems.problem import Chapter, Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import ITEMS, PER_YEAR, YEARS, Unit
from relwork.problems.variants import Range, Table
from relwork.problems.working import Data, Working

TABLE = Table(
    "chapter8",
    {
        "rate_transformer_per_year": Range(0.01, 0.04, 0.001),
        "rate_breaker_per_year": Range(0.02, 0.08, 0.001),
        "rate_starter_per_year": Range(0.05, 0.12, 0.001),
        "rate_contactor_per_year": Range(0.05, 0.12, 0.001),
        "supply_cable_m": Range(10, 200, 10),
        "feeder_cable_m": Range(5, 60, 5),
        "starters": Range(1, 5),
        "contactors": Range(1, 4),
        "t_years": Range(0.25, 1.5, 0.25),
        "P_permitted": Range(0.8, 0.92, 0.01, probability=True),
        "q_grid": Range(0.00005, 0.0005, 0.00001, probability=True),
        "q_bus": Range(0.00002, 0.0001, 0.00001, probability=True),
        "q_line": Range(0.002, 0.009, 0.0001, probability=True),
        "q_transformer": Range(0.001, 0.006, 0.0001, probability=True),
        "q_section": Range(0.02, 0.1, 0.005, probability=True),
    },
)
CHAPTER = Chapter(8, N_("In-shop supply and fault trees"), [TABLE])

_METRES = Unit(N_("m"))
_BOARD = {
    "rate_transformer": Quantity("λ_T|λ_Т", N_("Failure rate of the transformer"), PER_YEAR),
    "rate_breaker": Quantity("λ_CB|λ_АВ", N_("Failure rate of a circuit breaker"), PER_YEAR),
    "rate_switch": Quantity("λ_KS|λ_Р", N_("Failure rate of the knife switch"), PER_YEAR),
    "rate_board": Quantity("λ_DC|λ_ШРс", N_("Failure rate of the cabinet itself"), PER_YEAR),
    "rate_starter": Quantity("λ_MS|λ_ПМ", N_("Failure rate of a starter"), PER_YEAR),
    "rate_contactor": Quantity("λ_KM|λ_К", N_("Failure rate of a contactor"), PER_YEAR),
    "rate_cable": Quantity("λ_100", N_("Failure rate of 100 m of cable"), PER_YEAR),
    "supply_cable": Quantity("l_1", N_("Length of the cable to the cabinet"), _METRES),
    "feeder_cable": Quantity("l_2", N_("Length of each feeder's cable"), _METRES),
    "starters": Quantity("n_MS|n_ПМ", N_("Feeders with a starter"), ITEMS),
    "contactors": Quantity("n_KM|n_К", N_("Feeders with a contactor"), ITEMS),
    "t": Quantity("t", N_("Time in service"), YEARS),
    "P_permitted": probability("P_min|P_доп", N_("Lowest permitted probability of no failure")),
}
_FEEDER = {key: each for key, each in _BOARD.items() if key not in ("rate_contactor", "P_permitted")}
_CABINET = {
    "rate_transformer": 0.015,
    "rate_breaker": 0.051,
    "rate_switch": 0.038,
    "rate_board": 0.001,
    "rate_starter": 0.095,
    "rate_contactor": 0.098,
    "rate_cable": 0.026,
    "supply_cable": 10,
    "feeder_cable": 5,
    "starters": 2,
    "contactors": 2,
    "t": 1,
    "P_permitted": 0.85,
}
_COLUMNS = {
    "rate_transformer": "rate_transformer_per_year",
    "rate_breaker": "rate_breaker_per_year",
    "rate_starter": "rate_starter_per_year",
    "rate_contactor": "rate_contactor_per_year",
    "supply_cable": "supply_cable_m",
    "feeder_cable": "feeder_cable_m",
    "starters": "starters",
    "contactors": "contactors",
    "t": "t_years",
    "P_permitted": "P_permitted",
}
_CHAINS = {
    "rate_supply": Quantity("λ_sup|λ_пит", N_("Failure rate of the supply chain, with the cabinet"), PER_YEAR),
    "rate_with_starter": Quantity("λ_f1|λ_пр1", N_("Failure rate of a feeder with a starter"), PER_YEAR),
}


def _cabinet_data(given: Mapping[str, Quantity]) -> Callable[[Rows], Data]:
    """What the table lacks is as in the article."""
    return columns(TABLE, **{key: _COLUMNS.get(key) or _CABINET[key] for key in given})


def _cable(work: Working, length_m: float, is_feeder: bool = False) -> float:
    rate: float = work.rate_cable
    return work.slip(
        rate * length_m / 100,
        cable_length=(rate, rate * length_m, rate * length_m / 1000, rate if is_feeder else rate * length_m / 100),
        cables_left_out=0,
    )


def _feeder(work: Working, key: str, rate_device: float) -> float:
    breaker: float = work.rate_breaker
    rate = _cable(work, work.feeder_cable, is_feeder=True) + breaker + rate_device
    return work.step(key, rate, one_breaker=(rate, rate, rate - breaker))


def _chains(work: Working) -> tuple[float, float]:
    breakers, cable = work.slip(2, one_breaker=(1, 3, 2)) * work.rate_breaker, _cable(work, work.supply_cable)
    supply = work.step("rate_supply", work.rate_transformer + breakers + cable + work.rate_switch + work.rate_board)
    return supply, _feeder(work, "rate_with_starter", work.rate_starter)


@CHAPTER.problem(
    "8.1",
    title=N_("A cabinet as a whole"),
    statement=N_(
        "A transformer supplies a cabinet through two breakers, a cable and a knife switch. Each feeder is a breaker, "
        "a starter or a contactor, and a cable; the motors are not counted. The failure rates are constant. Find the "
        "rate of failures of any element, the probability that there is none in the time t, and the longest "
        "maintenance interval that keeps this probability at the permitted level."
    ),
    theory=N_("The board as a whole"),
    hint=N_("Any failure counts, so all the elements are in series, however they are wired."),
    given=_BOARD,
    quantities={
        **_CHAINS,
        "rate_with_contactor": Quantity("λ_f2|λ_пр2", N_("Failure rate of a feeder with a contactor"), PER_YEAR),
        "rate": Quantity("λ_s|λ_с", N_("Failure rate of the cabinet with all its feeders"), PER_YEAR),
        "P": probability("P", N_("Probability of no failure in the time t")),
        "interval": Quantity("t_m|t_доп", N_("Maintenance interval"), YEARS),
    },
    asked=["rate", "P", "interval"],
    example=_CABINET,
    variant=_cabinet_data(_BOARD),
    scheme=cabinet_scheme,
    note=N_(
        "The article concludes that yearly maintenance is enough, but one year is only the first point of its table."
    ),
    meaning=N_(
        "Something in this network fails three times in four years on average, and P falls to 0.85 in only 2.6 months."
    ),
    mistakes=MISTAKES,
)
def cabinet(work: Working) -> None:
    supply, first = _chains(work)
    second, starters, contactors = (
        _feeder(work, "rate_with_contactor", work.rate_contactor),
        work.starters,
        work.contactors,
    )
    total, feeders = supply + starters * first + contactors * second, starters + contactors
    common = first - work.rate_starter  # a feeder's breaker and cable
    rate = work.step(
        "rate",
        total,
        feeder_count=(
            supply + first + second,
            supply + contactors * first + starters * second,
            supply + feeders * first,
            supply + feeders * (first + second),
            supply + feeders * (first + work.rate_contactor),
            total - (feeders - 1) * common,
            total - (feeders - 1) * (common - work.rate_breaker),
        ),
        feeders_left_out=(supply, supply + first, supply + second),
        no_supply_chain=total - supply,
        supply_per_feeder=total + (feeders - 1) * supply,
    )
    work.step("P", no_failure(work, -rate * work.t))
    level = work.P_permitted
    work.step(
        "interval",
        -log(level) / rate,
        decimal_logarithm=-log10(level) / rate,
        mean_life=1 / rate,
        method_linear=(1 - level) / rate,
        failure_level=(-log(1 - level) / rate, level / rate),
        upside_down=(-log(level) * rate, -rate / log(level)),
    )


@CHAPTER.problem(
    "8.2",
    title=N_("One motor of the cabinet"),
    statement=N_(
        "In the cabinet of problem 8.1, take one motor that has a starter. Find the failure rate of the elements on "
        "the way to it, and the probability that none of them fails in the time t. Then find the rate if a fault in "
        "the breaker of any other feeder cuts this motor off too."
    ),
    theory=N_("One feeder"),
    hint=N_("Follow the power from the transformer to this motor; the other feeders add only their breakers."),
    given=_FEEDER,
    quantities={
        **_CHAINS,
        "rate": Quantity("λ_m|λ_д", N_("Failure rate of the way to the motor"), PER_YEAR),
        "P": probability("P", N_("Probability of no failure in the time t")),
        "rate_with_neighbours": Quantity("λ′_m|λ′_д", N_("Failure rate with the other feeders' breakers"), PER_YEAR),
    },
    asked=["rate", "P", "rate_with_neighbours"],
    example={key: _CABINET[key] for key in _FEEDER},
    variant=_cabinet_data(_FEEDER),
    scheme=cabinet_scheme,
    note=N_("The article prints 0.354, and 0.506 with the neighbours: it takes each of the two cables as 100 m long."),
    meaning=N_(
        "The motor loses its supply about once in three years, and half of those failures are in the chain that all "
        "the motors share. The neighbours' breakers add half as many again."
    ),
    mistakes=MISTAKES,
)
def one_motor(work: Working) -> None:
    supply, feeder = _chains(work)
    starters, feeders, breaker = work.starters, work.starters + work.contactors, work.rate_breaker
    rate = work.step(
        "rate",
        supply + feeder,
        no_supply_chain=feeder,
        other_feeders=(supply + starters * feeder, supply + feeders * feeder),
    )
    work.step("P", no_failure(work, -rate * work.t), neighbours_early=exp(-(rate + (feeders - 1) * breaker) * work.t))
    others = work.slip(feeders - 1, own_breaker_twice=feeders, neighbours_count=(1, starters - 1, work.contactors))
    each = work.slip(breaker, neighbours_whole=(feeder - work.rate_starter, feeder, breaker + work.rate_starter))
    work.step("rate_with_neighbours", rate + others * each)


SECTIONS = {"q_grid": 0.0002, "q_bus": 0.00005, "q_line": 0.004, "q_transformer": 0.002, "q_section": 0.05}
_SECTIONS = {
    "q_grid": probability("q_G|q_ИП", N_("Probability that the common source is out")),
    "q_bus": probability("q_B|q_ш", N_("Probability that the bus section is out")),
    "q_line": probability("q_L|q_л", N_("Probability that a line is out")),
    "q_transformer": probability("q_T|q_т", N_("Probability that a transformer is out")),
    "q_section": probability("q_SB|q_св", N_("Probability that the section breaker fails to close")),
}


@CHAPTER.problem(
    "8.3",
    title=N_("A section breaker"),
    statement=N_(
        "One source supplies two bus sections, each through its own line and transformer. If the own way of section 1 "
        "(line 1 and transformer 1) is out, the section breaker SB gives it a reserve way through line 2 and "
        "transformer 2; bus section 2 is taken as never failing. First, with the source working, find the probability "
        "that both ways are out. Then, counting the source and the bus too, find the probability that section 1 has no "
        "supply, and what it would be with no section breaker."
    ),
    theory=N_("The AND gate: a section breaker"),
    hint=N_(
        "The source stands under both inputs of the AND gate: take it out as a cut of its own before you multiply."
    ),
    given=_SECTIONS,
    quantities={
        "Q_own": probability("Q_own|Q_осн", N_("Probability that line 1 or transformer 1 is out")),
        "Q_reserve": probability("Q_res|Q_рез", N_("Probability that line 2, transformer 2 or the breaker fails")),
        "Q_both": probability("Q_both|Q_обе", N_("Probability that both ways are out while the source works")),
        "Q": probability("Q_s|Q_с", N_("Probability that section 1 has no supply")),
        "Q_alone": probability("Q_0", N_("Probability of no supply with no section breaker")),
    },
    asked=["Q_both", "Q", "Q_alone"],
    example=SECTIONS,
    variant=columns(TABLE, *_SECTIONS),
    scheme=section_scheme,
    diagram=lambda data: tree_diagram(section_tree(data)),
    meaning=N_(
        "The section breaker cuts the time without supply almost elevenfold. Of what is left, 43% is due to the source "
        "and the bus, where it cannot help."
    ),
    mistakes=MISTAKES,
)
def section_breaker(work: Working) -> None:
    def any_of(*events: float) -> float:
        """By the complements or, as the events are rare, by their plain sum."""
        survives: float = 1
        for q in events:
            survives *= 1 - q
        return work.either(1 - survives, sum(events))

    line, transformer, section = work.q_line, work.q_transformer, work.q_section
    grid, bus = work.slip(work.q_grid, no_source=0), work.slip(work.q_bus, no_bus=0)
    as_and = work.slip(False, gates_swapped=True)
    own = work.step("Q_own", line * transformer if as_and else any_of(line, transformer))
    reserve = own * section if as_and else any_of(line, transformer, section)
    reserve = work.step("Q_reserve", reserve, ideal_transfer=own, breaker_alone=section, gates_swapped=own * section)
    repeated = any_of(grid, own) * any_of(grid, reserve)
    both = work.step(
        "Q_both",
        own * reserve,
        source_in_gate=any_of(grid, own * reserve),
        repeated_event=repeated,
        gates_swapped=any_of(own, reserve),
    )
    work.step(
        "Q",
        any_of(bus, grid, both),
        repeated_event=(any_of(bus, repeated), any_of(bus, grid, grid, own * reserve)),
        breaker_as_cut=any_of(bus, grid, section, own * own),
    )
    work.step("Q_alone", any_of(bus, grid, own), reserve_kept=any_of(bus, grid, own * own))


@CHAPTER.problem(
    "8.4",
    title=N_("Two fans of three, and which element matters"),
    statement=N_(
        "A panel supplies three like fans, and the shop needs any two of them. Find the probability that there is "
        "too little air, and by what factor it would fall if the panel never failed, and if fan M1 never failed."
    ),
    theory=N_("Voting gates and importance"),
    hint=N_("Work the tree out three times: as it is, with the panel's q set to zero, and with one fan's."),
    given={
        "q_panel": probability("q_P|q_п", N_("Probability that the panel has no supply")),
        "q_fan": probability("q", N_("Probability that a fan is out")),
    },
    quantities={
        "Q_fans": probability("Q_F|Q_в", N_("Probability that at least two fans are out")),
        "Q": probability("Q_s|Q_с", N_("Probability of the top event")),
        "gain_panel": Quantity("RRW_P|K_п", N_("Risk reduction worth of the panel")),
        "gain_fan": Quantity("RRW_M1|K_1", N_("Risk reduction worth of fan M1")),
    },
    asked=["Q", "gain_panel", "gain_fan"],
    example={"q_panel": 0.002, "q_fan": 0.05},
    fresh={"q_panel": Range(0.001, 0.008, 0.0005), "q_fan": Range(0.02, 0.09, 0.005)},
    diagram=lambda data: tree_diagram(fan_tree(data)),
    meaning=N_(
        "One perfect fan would halve the risk, and a perfect panel would take only a fifth off it: the fans matter "
        "more, although they have a reserve."
    ),
    mistakes=MISTAKES,
)
def fans(work: Working) -> None:
    q, panel = work.q_fan, work.q_panel
    two = work.step("Q_fans", 3 * q**2 * (1 - q) + q**3, binomial_coefficient=q**2 * (1 - q) + q**3)
    top = work.step("Q", panel + (1 - panel) * two)
    work.step("gain_panel", top / two)
    work.step("gain_fan", top / (panel + (1 - panel) * q**2))
