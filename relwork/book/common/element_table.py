"""The variants of chapter 1, from which chapter 2 takes its transformer too."""

from relwork.problems.variants import Range, Table

TABLE = Table(
    "chapter1",
    {
        "Q_generator": Range(0.005, 0.12, 0.001, probability=True),
        "Q_transformer1": Range(0.005, 0.19, 0.0005, probability=True),
        "Q_transformer2": Range(0.005, 0.18, 0.001, probability=True),
        "Q_line1": Range(0.0007, 0.015, 0.0001, probability=True),
        "Q_line2": Range(0.001, 0.015, 0.0001, probability=True),
        "P1": Range(0.92, 0.99, 0.001, probability=True),
        "P2": Range(0.94, 0.991, 0.001, probability=True),
    },
)
