"""Filed charges, credits and adjustments, and terms that change during a month."""

from .gas import DAY, TEN, one_unit, unit
from .worked import Worked


def filed():
    data = one_unit(1).put("Capital Items", "G1", 2025, "CP", 80_000).put("Hourly", "G1", *TEN, deficiency=1)
    data.put("Filed Charges", "G1", 2025, 1, 250.01, 750.02).put("Filed Charges", "G1", 2025, 2, 999, 999)
    return data.put("Filed Capital Charges", "G1", 2025, "CP", 1, 2.51, 7.52)


FILED = [
    ("B.25", "G1", 250.01),
    ("B.26", "G1, CP", 2.51),
    ("B.21", "G1", 3 * 250.01),
    ("B.27", "G1", 750.02),
    ("B.28", "G1, CP", 7.52),
    ("B-2", "G1", 186_007.44),
    ("B-6", "G1", 1867.44),
    ("B.24", "G1", -757.54),
]


def transfer():
    """G1 goes to Condition 2 on the 11th, one Capital Item ends on the 5th, and another starts on the 21st."""
    data = one_unit(1).put("Condition Changes", "G1", "2025-01-11", 2)
    data.put("Capital Items", "G1", 2025, "Old", 80_000, through="2025-01-05")
    data.put("Capital Items", "G1", 2025, "New", 160_000, start="2025-01-21")
    data.put("Capital Items", "G1", 2025, "Later", 999_000, start="2025-02-01")
    for day in (10, 11):
        data.put("Start-ups", "G1", f"2025-01-{day} 23:30", 10, "Y", "Completed")
    return data


TRANSFER = [
    ("B-2", "G1", 10 * 24 * 250 + 21 * 24 * 1000),
    ("B-6", "G1", 5 * 24 * 2.5 + 11 * 24 * 20),
    ("D.41", "G1", ("2025-01-11 23:30", "Completed"), 0),
    ("D.39", "G1", 1),
    ("D.40", "G1", 4820),
    ("D.34", "G1", ("2025-01-11 23:30", "Completed"), 2),
    ("D.31", "G1", -(4820 - 1897.6)),
    ("D.32", "G1", 1897.6),
]


def late_start():
    """G1's term starts on January 22. G2 goes from Condition 2 to 1 on the 11th."""
    data = unit(one_unit(1).put("Units", "G1", start="2025-01-22"), "G2", 1).idle("G2", "2025-01", 100)
    data.put("Unit Terms", "G2", 2025, 2).put("Condition Changes", "G2", "2025-01-11", 1)
    return data.put("Start-ups", "G2", "2025-01-11 23:30", 10, "Y", "Completed")


LATE_START = [
    ("D.33", "G1", 10 / 31),
    ("D.38", "G1", 11 + 10 / 31),
    ("D.30", "G1", round(4820 * 24 * 10 / (11 * 31 + 10), 2)),
    ("D.32", "G2", 1897.6),
]


def credits():
    """A contract that ends with January, when credits of $1,200,000 are more than all that is owed."""
    data = unit(one_unit(1), "G2", 2).idle("G2", "2025-01", 100)
    for name, revenue in (("G1", 300_000), ("G2", 900_000)):
        data.put("Units", name, end="2025-01-31").put("Revenue Credits", name, "2025-01", revenue)
    data.put("Other Charges", "G2", "2025-01", "SO2 credits", 1200.5).put(
        "Other Charges", "G2", "2025-01", "Refund", -200.5
    )
    unit(data, "G1", 1, year=2024).put("Unit Terms", "G1", 2024, afrr=8_024_000).put(
        "Capital Items", "G1", 2024, "CP", 80_240
    )
    return data.put("Outage Adjustments", "G1", 2024, 100, "2025-01")


OWED = 186_000 + 744_000 + 1000 - 40_400  # G1 made no start, so nothing stays prepaid
CREDITS = [
    ("R.1", "G1", -300_000),
    ("R.2", "G2", 1200.5 - 200.5),
    ("R.3", "G1, Contract Year 2024", 260 - 100),
    ("R.4", "G1, Contract Year 2024", (250 + 2.5) * 160),
    ("R.5", "G1", -40_400),
    ("R.6", "Plant", 1_200_000),
    ("R.7", "Plant", OWED - 1_200_000),
    ("R.8", "Plant", 1_200_000 - OWED),
    ("R.9", "Plant", 309_400),
    ("R.10", "G1", 309_400 / 4),
    ("R.11", "Plant", 77_350),
    ("R.12", "Plant", 309_400 * 3 / 4),
]


def noticed():
    """G1's request and availability come from notices: 60 MW from 09:15 to 11:00, raised to 100 from 10:30."""
    data = one_unit().idle("G1", "2025-01").put("Hourly", "G1", *TEN, 100).put("Hourly", "G1", DAY, 11, 100)
    data.put("Dispatch Notices", "G1", f"{DAY} 09:15", f"{DAY} 11:00", 60, "Day-Ahead", "DN-1")
    data.put("Dispatch Notices", "G1", f"{DAY} 10:30", f"{DAY} 10:45", 100, "Adjustment")
    data.put("Availability Notices", "G1", "2024-12-01 00:00", None, 100)
    return data.put("Availability Notices", "G1", "2025-01-20 06:30", "2025-01-21 06:00", 40)


NOTICED = [
    ("Q.2", "G1", TEN, 60 * 3 / 4),
    ("Q.2", "G1", (DAY, "11"), 60 * 3 / 4 + 100 / 4),
    ("B-3.1", "G1", ("2025-01-20", "7"), (100 + 40) / 2 / 100),
    ("B-2", "G1", 1000 * (744 - 23.5 * 0.6)),
]

WORKED = [
    Worked(late_start, "2025-01", LATE_START),
    Worked(noticed, "2025-01", NOTICED),
    Worked(filed, "2025-01", FILED),
    Worked(transfer, "2025-01", TRANSFER),
    Worked(credits, "2025-01", CREDITS),
]
