"""The problems of chapter 6."""

from dataclasses import replace

from relwork.book.chapter06.mistakes import MISTAKES
from relwork.book.common.columns import columns
from relwork.book.common.flow_steps import OMEGA_LINE, SCHEME
from relwork.book.common.supply_schemes import (
    DOUBLE,
    RADIAL,
    SUBSTATION,
    SUBSTATION_FAILURES,
    double_data,
    double_scheme,
    radial_data,
    radial_elements,
    radial_scheme,
    radial_steps,
    substation_data,
    substation_elements,
    substation_scheme,
)
from relwork.book.common.table_checks import check_hours_of_use, check_loads
from relwork.drawing.canvas import Picture
from relwork.drawing.schemes import single_line
from relwork.i18n import N_
from relwork.models import economics, flow
from relwork.models.blocks import Parallel
from relwork.models.flow import HOURS_PER_YEAR, Repairable
from relwork.problems.problem import Chapter, Rows
from relwork.problems.quantity import Quantity
from relwork.problems.units import HOURS, HOURS_A_YEAR, MW, MWH, ROUBLES, ROUBLES_PER_KWH
from relwork.problems.variants import Range, Table
from relwork.problems.working import Data, Working

# The printed course has no such table: its problem 6.3 takes the data of 6.1 in every variant.
TABLE = Table(
    "chapter6",
    {"omega_line_per_km_year": Range(0.02, 0.2, 0.005), "length_km": Range(5, 30), "T_max_h": Range(2000, 6500, 100)},
    optional=True,
    check=check_hours_of_use,
)
LOADS = Table(
    "chapter6_loads",
    dict.fromkeys(["P_max_MW", "T_max_h", "damage_rub_per_kWh"], Range(1, 1)),
    shared=True,
    check=check_loads,
)
CHAPTER = Chapter(6, N_("Economics of reliability"), [TABLE, LOADS])

CASES = ("a", "b", "c")
POWERS_MW, RATES_RUB_PER_KWH = (4, 6, 8, 10, 12), (5000, 10000, 20000, 30000, 40000, 50000)
CONSUMER = {
    "P_max": Quantity("P_max|P_м", N_("Peak load"), MW),
    "T_max": Quantity("T_max|T_м", N_("Hours of use of the peak load"), HOURS),
    "y0": Quantity("c_0", N_("Damage per kWh not supplied"), ROUBLES_PER_KWH),
}
EXAMPLE = {
    "omega_t1": 0.01,
    "T_t1": 190,
    "omega_per_km": 0.17,
    "length_km": 10,
    "T_line": 6,
    "omega_t2": 0.012,
    "T_t2": 80,
    "P_max": 4,
    "T_max": 3000,
    "y0": 10000,
}
_LINE, *_OTHERS = map(Repairable, SUBSTATION["omega_p"], SUBSTATION["T_p"])
_PLANNED_HOURS = flow.planned_hours(_LINE, _OTHERS, SUBSTATION["g"][1:])  # of problem 3.3, a year


def _energy(work: Working, P_max: float, T_max: float, downtime: float) -> float:
    energy = economics.energy_not_supplied(P_max, T_max, downtime)
    return work.slip(
        energy,
        hours_per_year=(energy * HOURS_PER_YEAR, energy / HOURS_PER_YEAR),
        peak_for_mean=(P_max * downtime, P_max * downtime * HOURS_PER_YEAR / T_max),
    )


def _damage(work: Working, key: str, y0: float, energy: float) -> float:
    return work.step(key, economics.damage(y0, energy), energy_for_damage=(energy, energy * 1000))


def _line_rate(work: Working, omega_per_km: float, length_km: float) -> float:
    return work.slip(omega_per_km * length_km, line_length=omega_per_km)


def _radial_downtime(work: Working) -> float:
    return _series_downtime(work, radial_elements(work, _line_rate(work, work.omega_per_km, work.length_km)))


def _series_downtime(work: Working, elements: list[Repairable]) -> float:
    downtime = sum(element.omega * element.T_repair for element in elements)
    line = max(elements, key=lambda element: element.omega)
    omega, total = sum(each.omega for each in elements), sum(each.T_repair for each in elements)
    return work.slip(
        downtime,
        repair_time_for_downtime=downtime / omega,
        rate_for_downtime=omega,
        one_element=line.omega * line.T_repair,
        unweighted_repair_time=(omega * total / len(elements), omega * total),
    )


@CHAPTER.problem(
    "6.1",
    title=N_("Yearly damage of a radial supply"),
    statement=N_(
        "A consumer is supplied through transformer T1, a line and transformer T2. "
        "Find the yearly damage from energy not supplied."
    ),
    theory=N_("From downtime to damage"),
    hint=N_("Find how many hours a year the consumer is without power, and how much it would have used in them."),
    given={**RADIAL, **CONSUMER},
    quantities={
        "omega_line": OMEGA_LINE,
        "omega": SCHEME["omega"],
        "T_repair": SCHEME["T_repair"],
        "T_year": Quantity("T_year|T_год", N_("Yearly downtime"), HOURS_A_YEAR),
        "W": Quantity("W", N_("Energy not supplied in a year"), MWH),
        "damage": Quantity("C|У", N_("Yearly damage"), ROUBLES),
    },
    asked=["damage"],
    example=EXAMPLE,
    fresh={"length_km": Range(5, 30), "P_max": Range(2, 15), "T_max": Range(2000, 6500, 100)},
    scheme=radial_scheme,
    note=N_(
        "The printed problem book puts the length of one repair, 7.58 h, in place of the yearly downtime, "
        "and so gets 10.38 MWh and 1.038·10⁸ rub. The values above are the right ones."
    ),
    mistakes=MISTAKES,
    meaning=N_(
        "Every hour without supply costs 13.7 million roubles. The line causes 78% of the damage, so it is the first "
        "thing to back up."
    ),
)
def yearly_damage(work: Working) -> None:
    scheme = radial_steps(work)
    downtime, as_printed = work.step("T_year", scheme.omega * scheme.T_repair), round(float(scheme.T_repair), 2)
    downtime = work.slip(
        downtime, repair_time_for_downtime=(scheme.T_repair, as_printed), rate_for_downtime=scheme.omega
    )
    energy = work.step("W", _energy(work, work.P_max, work.T_max, downtime))
    _damage(work, "damage", work.y0, energy)


def _three_schemes_data(rows: Rows) -> Data:
    loads = columns(LOADS, P_max="P_max_MW", T_max="T_max_h", y0="damage_rub_per_kWh")(rows)
    return {**radial_data(rows), **double_data(rows), **substation_data(rows), **loads}


def _three_diagrams(data: Data) -> Picture:
    """One under another: no rail joins schemes that each have their own source and load."""
    return single_line(Parallel(radial_scheme(data), double_scheme(data), substation_scheme(data)))


_SCHEMES = {
    "radial": (
        "rad|рад",
        N_("Yearly downtime, radial scheme"),
        N_("Energy not supplied, radial scheme, load {i}"),
        N_("Damage, radial scheme, load {i}"),
    ),
    "double": (
        "par|пар",
        N_("Yearly downtime, two lines"),
        N_("Energy not supplied, two lines, load {i}"),
        N_("Damage, two lines, load {i}"),
    ),
    "substation": (
        "sub|пс",
        N_("Yearly downtime, substation"),
        N_("Energy not supplied, substation, load {i}"),
        N_("Damage, substation, load {i}"),
    ),
}


class _ByLoad(Quantity):
    """Its keys end in a, b and c, and people see loads 1, 2 and 3."""

    def numbered(self, index: object) -> Quantity:
        return super().numbered(CASES.index(index) + 1 if index in CASES else index)


def _scheme_quantities(name: str, marks: str, downtime: str, energy: str, damage: str) -> dict[str, Quantity]:
    english, russian = marks.split("|")
    return {
        f"T_year_{name}": Quantity(f"T_{english}|T_{russian}", downtime, HOURS_A_YEAR),
        f"W_{name}_{{i}}": _ByLoad(f"W_{english}.{{i}}|W_{russian}.{{i}}", energy, MWH),
        f"damage_{name}_{{i}}": _ByLoad(f"C_{english}.{{i}}|У_{russian}.{{i}}", damage, ROUBLES),
    }


@CHAPTER.problem(
    "6.2",
    title=N_("Three schemes under three loads"),
    statement=N_(
        "Find the yearly damage for the three schemes shown (the radial one, the two parallel lines and the substation "
        "of six elements in series) under each of the loads 1, 2 and 3. Leave planned outages out of account."
    ),
    theory=N_("From downtime to damage"),
    hint=N_("A scheme's yearly downtime is the same under every load: find it once for each scheme."),
    given={
        **RADIAL,
        **DOUBLE,
        **SUBSTATION_FAILURES,
        "P_max": Quantity("P_max.{i}|P_м.{i}", CONSUMER["P_max"].title, MW),
        "T_max": Quantity("T_max.{i}|T_м.{i}", CONSUMER["T_max"].title, HOURS),
        "y0": Quantity("c_0{i}", CONSUMER["y0"].title, ROUBLES_PER_KWH),
    },
    quantities={
        key: each for name, texts in _SCHEMES.items() for key, each in _scheme_quantities(name, *texts).items()
    },
    asked=[f"damage_{name}_{{i}}" for name in _SCHEMES],
    variant=_three_schemes_data,
    diagram=_three_diagrams,
    note=N_("The printed problem book has no example of this problem, so variant 1 serves as one."),
    mistakes=MISTAKES,
)
def three_schemes(work: Working) -> None:
    first = Repairable(_line_rate(work, work.omega1_per_km, work.length1_km), work.T_line1)
    second = Repairable(_line_rate(work, work.omega2_per_km, work.length2_km), work.T_line2)
    both_out = first.omega * first.T_repair * second.omega * second.T_repair / HOURS_PER_YEAR
    substation = _series_downtime(work, substation_elements(work))
    downtimes = {
        "radial": _radial_downtime(work),
        "double": work.slip(
            both_out,
            repair_time_for_downtime=flow.parallel(first, second).T_repair,
            series_parallel=first.omega * first.T_repair + second.omega * second.T_repair,
            hours_per_year=both_out * HOURS_PER_YEAR,
            rate_for_downtime=flow.parallel(first, second).omega,
            one_line_out=(first.omega * first.T_repair, second.omega * second.T_repair),
        ),
        "substation": work.slip(substation, planned_counted=substation + _PLANNED_HOURS),
    }
    for name, hours in downtimes.items():
        downtime = work.step(f"T_year_{name}", hours)
        for case, P_max, T_max, y0 in zip(CASES, work.P_max, work.T_max, work.y0, strict=True):
            energy = work.step(f"W_{name}_{case}", _energy(work, P_max, T_max, downtime))
            _damage(work, f"damage_{name}_{case}", y0, energy)


def _sensitivity_data(rows: Rows) -> Data:
    own = columns(TABLE, omega_per_km="omega_line_per_km_year", length_km="length_km", T_max="T_max_h")
    return {**EXAMPLE, **own(rows)} if rows(TABLE) else EXAMPLE


@CHAPTER.problem(
    "6.3",
    title=N_("What the damage depends on"),
    statement=N_(
        "For the radial scheme shown, find the yearly damage at peak loads of 4, 6, 8, 10 and 12 MW. Then return to "
        "the given peak load, and find it at 5, 10, 20, 30, 40 and 50 thousand roubles per kWh."
    ),
    theory=N_("What the damage depends on"),
    hint=N_("The yearly downtime stays the same, and the damage is proportional to both quantities."),
    given={**RADIAL, **CONSUMER},
    quantities={
        "damage_P{i}": Quantity("C_P{i}|У_P{i}", N_("Damage at a peak load of {i} MW"), ROUBLES),
        "damage_y{i}": Quantity("C_c{i}|У_c{i}", N_("Damage at {i} rub/kWh"), ROUBLES),
    },
    asked=["damage_P{i}", "damage_y{i}"],
    variant=_sensitivity_data,
    scheme=radial_scheme,
    mistakes=MISTAKES,
)
def sensitivity(work: Working) -> None:
    # The damage is proportional to both quantities, so every step but the first scales the first.
    least, *others = POWERS_MW
    energy = _energy(work, least, work.T_max, _radial_downtime(work))
    first = _damage(work, f"damage_P{least}", work.y0, energy)
    for power in others:
        work.step(f"damage_P{power}", first * power / least)
    for rate in RATES_RUB_PER_KWH:
        damage = first * rate / work.y0
        work.step(f"damage_y{rate}", damage, last_load_kept=damage * others[-1] / least)


# With no example of their own, 6.2 and 6.3 solve to homework answers. The chapter shows them on other numbers.
CHAPTER.problems["6.4"] = replace(
    three_schemes,
    id="6.4",
    example={
        **{key: EXAMPLE[key] for key in RADIAL},
        "omega1_per_km": 0.04,
        "length1_km": 30,
        "T_line1": 12,
        "omega2_per_km": 0.03,
        "length2_km": 28,
        "T_line2": 10,
        **SUBSTATION,
        "size": (8, 3, 1, 1, 1, 8),
        "P_max": (10, 6, 3),
        "T_max": (6000, 4000, 2500),
        "y0": (30000, 15000, 8000),
    },
    variant=None,
    fresh={"length_km": Range(5, 30), "length1_km": Range(9, 35), "size": (Range(10, 60), 3, 1, 1, 1, 8)},
    note="",
    meaning=N_(
        "Under every load the schemes rank alike, since only the downtime tells them apart. The substation, with its "
        "better line, does 2.7 times less damage than the radial scheme, and the two lines about 950 times less."
    ),
)
CHAPTER.problems["6.5"] = replace(
    sensitivity,
    id="6.5",
    example={**EXAMPLE, "omega_per_km": 0.06, "length_km": 14, "T_line": 8, "T_max": 5000},
    variant=None,
    fresh={"length_km": Range(5, 30), "T_max": Range(2000, 6500, 100)},
    meaning=N_("Twice the load, or twice the damage per kWh, makes twice the damage: one point fixes each whole line."),
)


@CHAPTER.problem(
    "6.6",
    title=N_("Which scheme is cheaper?"),
    statement=N_(
        "Scheme 1 is radial. Scheme 2 has two lines: it costs more, and is out less. Find the yearly cost of each with "
        "its damage, and the damage per kWh at which the two are equal."
    ),
    theory=N_("Which scheme is cheaper?"),
    hint=N_("The dearer scheme pays when the damage that it averts exceeds its extra cost."),
    given={
        **CONSUMER,
        "T_year": Quantity("T_year.{i}|T_год.{i}", N_("Yearly downtime"), HOURS_A_YEAR),
        "cost": Quantity("Z_s{i}|З_сх{i}", N_("Yearly cost of the scheme itself"), ROUBLES),
    },
    quantities={
        "W_{i}": Quantity("W_{i}", N_("Energy not supplied, scheme {i}"), MWH),
        "total_{i}": Quantity("Z_{i}|З_{i}", N_("Yearly cost with damage, scheme {i}"), ROUBLES),
        "y0_even": Quantity("c_even|c_гр", N_("Break-even damage per kWh"), ROUBLES_PER_KWH),
    },
    asked=["total_{i}", "y0_even"],
    example={"P_max": 4, "T_max": 3000, "y0": 100, "T_year": (9.5, 0.0138), "cost": (4e6, 7e6)},
    fresh={
        "P_max": Range(2, 12),
        "T_max": Range(2000, 6500, 100),
        "y0": Range(40, 400, 20),
        "T_year": (Range(4, 16, 0.5), Range(0.1, 0.9, 0.1)),
        "cost": (Range(3e6, 5e6, 5e5), Range(6e6, 12e6, 5e5)),
    },
    mistakes=MISTAKES,
    meaning=N_(
        "At 100 rub/kWh the less reliable scheme is the cheaper: 5.3 million roubles a year against 7. The answer "
        "turns at 231 rub/kWh; above that, two lines win."
    ),
)
def cheaper(work: Working) -> None:
    energies = []
    for i, (downtime, cost) in enumerate(zip(work.T_year, work.cost, strict=True), 1):
        energies.append(work.step(f"W_{i}", _energy(work, work.P_max, work.T_max, downtime)))
        damage = economics.damage(work.y0, energies[-1])
        work.step(f"total_{i}", cost + damage, damage_alone=damage, megawatt_hours=cost + damage / 1000)
    averted_kwh = (energies[0] - energies[1]) * 1000
    work.step("y0_even", (work.cost[1] - work.cost[0]) / averted_kwh, whole_cost=work.cost[1] / averted_kwh)
