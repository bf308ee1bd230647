"""The variants of chapter 11."""

from relwork.book.chapter11.diagrams import THREE
from relwork.book.common.columns import numbered
from relwork.problems.variants import Range, Table, Values


def _thrice(column: str, values: Range) -> dict[str, Range]:
    return dict.fromkeys(numbered(column, 3), values)


def _is_realistic(row: Values) -> bool:
    """The substations differ enough for their weights to matter."""
    customers = [row[f"customers{i}"] for i in THREE]
    third = 1 - row["share1"] - row["share2"]
    return third > 0.09 and abs(row["share1"] - third) > 0.14 and max(customers) > 2 * min(customers)


TABLE = Table(
    "chapter11",
    {
        **_thrice("K_line{}", Range(0.9975, 0.9998, 0.0001, probability=True)),
        **_thrice("K_substation{}", Range(0.999, 0.9998, 0.0001, probability=True)),
        "K_reserve": Range(0.992, 0.998, 0.0005, probability=True),
        "share1": Range(0.1, 0.6, 0.05, probability=True),
        "share2": Range(0.1, 0.5, 0.05, probability=True),
        "q1": Range(0.004, 0.02, 0.001, probability=True),
        "q2": Range(0.08, 0.25, 0.01, probability=True),
        "q3": Range(0.15, 0.4, 0.01, probability=True),
        "Q_given1": Range(0.0002, 0.0009, 0.00005, probability=True),
        "Q_given2": Range(0.01, 0.04, 0.002, probability=True),
        "Q_given3": Range(0.05, 0.15, 0.01, probability=True),
        "omega_per_km_year": Range(0.04, 0.12, 0.005),
        **_thrice("trunk{}_km", Range(0.8, 3, 0.1)),
        **_thrice("lateral{}_km", Range(0.3, 1.5, 0.1)),
        **_thrice("customers{}", Range(50, 900, 10)),
        **_thrice("load{}_mw", Range(0.15, 0.9, 0.05)),
        "T_repair_h": Range(8, 24),
        "T_switch_h": Range(0.5, 1.5, 0.25),
        "T_tie_h": Range(2, 3.5, 0.25),
    },
    _is_realistic,
)
