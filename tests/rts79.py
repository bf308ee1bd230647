"""The IEEE Reliability Test System of 1979, read from the folder of public test systems."""

import csv

import numpy as np


def rows(folder, name):
    with (folder / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def units(folder):
    """The capacities and the forced outage rates."""
    table = rows(folder, "rts79_units.csv")
    return [float(row["capacity_mw"]) for row in table], [float(row["forced_outage_rate"]) for row in table]


def hourly_loads(folder, peak_mw):
    """364 days from a Monday."""
    weeks, days, hours = (rows(folder, f"rts79_load_{name}.csv") for name in ("weekly", "daily", "hourly"))
    return np.array(
        [
            peak_mw
            * (float(week["percent_of_annual_peak"]) / 100)
            * (float(day["percent_of_weekly_peak"]) / 100)
            * (float(hour[f"{week['season']}_{day['day_type']}"]) / 100)
            for week in weeks
            for day in days
            for hour in hours
        ]
    )
