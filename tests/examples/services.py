"""Schedules E, G and P for a gas unit."""

from .gas import DAY, ELEVEN, NOON, TEN, one_unit
from .worked import Worked

SECOND = ("2025-01-09 08:00", "Completed")


def busy(option="A"):
    """G1 may serve two hours and start once. It motors for one hour, runs for two, and motors for half of another."""
    data = one_unit(1).put("Owner", "Fictional Owner", option=option).put("Fuel Use", "Plant meter", "2025-01", 5000)
    data.put("Unit Terms", "G1", 2025, max_hours=2, max_starts=1, motoring_rate=2)
    data.put("Hourly", "G1", DAY, 9, motoring=1).put("Hourly", "G1", *NOON, motoring=0.5)
    data.put("Hourly", "G1", *TEN, 100, requested=100).put("Hourly", "G1", *ELEVEN, 100, requested=100)
    data.put("Start-ups", "G1", f"{DAY} 07:00", 10, "Y", "Completed").put(
        "Start-ups", "G1", SECOND[0], 10, "Y", "Completed"
    )
    data.put("Preempted Ancillary", "G1", *TEN, "Regulation", "Day-Ahead", 30, 10, 12.5, 4)
    return data.put("Preempted Ancillary", "G1", *TEN, "Spinning Reserve", "Hour-Ahead", 25, 0, 8)


BUSY = [
    ("E.1", "G1", 2 * 1.5 * 100),
    ("E.11", "G1, pre-empted sales", (*TEN, "Regulation", "Day-Ahead"), 20 * 12.5 + 20 * 4),
    ("E.12", "G1", 330 + 25 * 8),
    ("G.21", "G1", ELEVEN, 2),
    ("G.23", "G1", TEN, 0),
    ("G.23", "G1", ELEVEN, 100),
    ("G-1", "G1", 0.5 * (2244 * 4.98 + 200 * 3.35) / 200 * 100),
    ("G.28", "G1", NOON, 0.5),
    ("G.29", "G1", 0.5 * 2 * 0.5 * 100),
    ("G.32", "G1", SECOND, 2 * 1897.6),
    ("D.31", "G1", -(4820 - 1897.6)),  # the second start is under Schedule G alone
]


def busy_under_option_b():
    return busy("B")


def reserve():
    """A Limitation Period of two months. January uses 90 of 1,000 MWh, and February 500."""
    data = one_unit(1, ("2025-01", "2025-02")).put("Facilities", "Plant", air_basin="San Diego")
    data.put("Limitation Periods", "Plant", 2025, "2025-01", "2025-02").put(
        "Hourly", "G1", *TEN, 100, requested=90, hybrid=30
    )
    for ending in range(1, 6):
        data.put("Hourly", "G1", "2025-02-04", ending, 100, requested=100)
    return data.put("Emission Reserve", "Plant", "2025-01", 1000, None, 100).put(
        "Emission Reserve", "Plant", "2025-02", 600, 130
    )


RESERVE_JANUARY = [("P.2", "Plant", 60 + 30), ("P.3", "Plant", 910), ("P.4", "Plant", 0.2 * 600)]
RESERVE_FEBRUARY = [("P.1", "Plant", 600 - 130 + 100), ("P.5", "Plant", 10 * min(100, 570 - 500))]

WORKED = [
    Worked(busy, "2025-01", BUSY),
    Worked(busy_under_option_b, "2025-01", [("G.33", "G1", 5692.8), ("G.29", "G1", 50)]),  # 3 × 1,897.60
    Worked(reserve, "2025-01", RESERVE_JANUARY),
    Worked(reserve, "2025-02", RESERVE_FEBRUARY),
]
