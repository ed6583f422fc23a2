"""January 2025 at Plant: G1 (Condition 1), G2 (Condition 2) and G3 (not RMR) share one gas meter."""

from datetime import date, timedelta
from math import e

from tests.support.builder import Data

from .worked import Worked

DAY = "2025-01-07"  # a Tuesday, and the only day on which anything runs
TEN, ELEVEN, NOON = (DAY, "10"), (DAY, "11"), (DAY, "12")
COMPLETED, CANCELLED = (f"{DAY} 08:30", "Completed"), ("2025-01-14 05:00", "Cancelled")


def facility(data, name="Plant", utility="Coast", basin="Other", year=2025):
    data.put("Owner", "Fictional Owner", option="A").put("Facilities", name, utility, None, basin)
    for rate, value in (("Scheduling Coordinator Charge", 0.3), ("ACA Charge", 0.05)):
        data.put("Rates", name, rate, f"{year}-01-01", value)
    for month in range(1, 13):
        data.put("Facility Months", name, f"{year}-{month:02}", 10_000, 100)  # $100 a MWh
    return data


def gas_prices(data, name="Plant", year=2025):
    """Two indices at 4.00 every weekday, which makes gas 1.02 × 4 + 0.891 / 0.99 = 4.98."""
    data.put("Gas Indices", name, "GD", "Gas Daily").put("Gas Indices", name, "BTU", "Btu Daily")
    data.put("Rates", name, "Gas Transportation", f"{year}-01-01", 0.891)
    data.put("Rates", name, "Shrinkage", f"{year}-01-01", 0.01)
    for day in (date(year, 1, 1) + timedelta(n) for n in range(-9, 376)):
        for index in ("GD", "BTU") if day.weekday() < 5 else ():
            data.put("Fuel Prices", index, str(day), None, 4)
    return data


def unit(data, name, condition, kind="Thermal", at="Plant", year=2025):
    """100 MW, and $8,000,000 over 8,000 Target Available Hours. Condition 0 is a unit that is not RMR."""
    thermal = ("Gas", f"{at} meter") if kind == "Thermal" else (None, None)
    data.put("Units", name, at, "Y" if condition else "N", kind, *thermal)
    data.put("Start-up Terms", name, year, 48, 2, 100, 0.5, 6, 2)
    data.put("Lead Times", name, 0, 2).put("Lead Times", name, 8, 5)
    if kind == "Thermal":
        data.put("Heat Input", name, year, "Polynomial", 0.0001, 0.01, 8, 100, 1.05)
    if condition:
        data.put("Unit Terms", name, year, condition, 100, 8_000_000, None, 500, 260, 500_000, 8000, 24, 3)
    if condition == 1:
        data.put("Unit Terms", name, year, factor=0.25, prepaid_fuel_price=5, prepaid_energy_price=120)
    return data


def one_unit(condition=2, months=("2025-01",), year=2025):
    """G1 alone, fully available and idle."""
    data = unit(gas_prices(facility(Data(), year=year), year=year), "G1", condition, year=year)
    for month in months:
        data.idle("G1", month, 100).put("Fuel Use", "Plant meter", month, 0)
    return data


def book():
    data = unit(unit(one_unit(1), "G2", 2), "G3", 0).idle("G2", "2025-01", 100).idle("G3", "2025-01")
    data.put("Capital Items", "G1", 2025, "CP-1", 80_000).put("Capital Items", "G1", 2025, "CP-2", 160_000, 0.5)
    data.put("Heat Input", "G2", 2025, "Exponential", 0.99, 100, 9, 50, 1.05, 0.01)
    data.put("Heat Input", "G3", 2025, "Polynomial", 0, 0, 10, 0)
    for index, day, price in (("GD", 7, 5), ("GD", 8, 6), ("BTU", 6, 3), ("BTU", 7, 6), ("GD", 17, 3), ("GD", 21, 5.5)):
        data.put("Fuel Prices", index, f"2025-01-{day:02}", None, price)
    data.drop("Fuel Prices", "GD", "2025-01-20").drop("Fuel Prices", "BTU", "2025-01-20")  # a holiday
    for ending in range(1, 5):
        data.put("Hourly", "G1", "2025-01-02", ending, availability=50)
    data.put("Hourly", "G1", *TEN, metered=100, requested=80, hybrid=20)
    data.put("Hourly", "G1", *ELEVEN, metered=50, requested=100, deficiency=0.5, service_hours=0.75)
    data.put("Hourly", "G1", *NOON, metered=-1)
    data.put("Hourly", "G2", *TEN, metered=100, requested=100, billable=90).put("Hourly", "G3", *TEN, metered=100)
    data.put("Start-ups", "G1", COMPLETED[0], 60, "Y", "Completed")
    data.put("Start-ups", "G1", CANCELLED[0], 10, "Y", "Cancelled", 2)
    data.put("Start-ups", "G2", COMPLETED[0], 20, "Y", "Completed")
    data.put("Start-ups", "G3", COMPLETED[0], 4, "N", "Failed", 1)
    data.put("Fuel Use", "Plant meter", "2025-01", 4000).put("Facility Months", "Plant", "2025-01", other_fuel=700)
    data.put("Imbalance", "Plant", DAY, 2000, "Y").put("Imbalance", "Plant", "2025-01-08", 900, "N")
    return data.put("Rates", "Plant", "ACA Charge", DAY, 0.08)


def delivered():
    data = one_unit().drop("Gas Indices", "Plant").put("Gas Indices", "Plant", "Burner tip", "Delivered")
    return data.put("Fuel Prices", "Burner tip", "2025-01-01", "2025-01-31", 7.25)


G2_HEAT = 1.02 * 0.99 * (100 + 9 * 100 + 50 * e)
METER_HEAT = 1670.25 + G2_HEAT + 1020
ISO_HEAT = 1221.45 + 0.9 * G2_HEAT
START_FUEL = 1176 + 0.4 * 597.6 + (2 * 20 + 100) * 6 + 0.5 * (2 * 4 + 100) * 6
ACTUAL = ISO_HEAT / METER_HEAT * (4000 * 6 - START_FUEL)  # under the cap, which is ISO_HEAT × 6
IMBALANCE = 0.75 * (2000 - 0.0225 * ACTUAL) + 0.25 * (2000 - 0.10 * ACTUAL)
G1_FUEL, G1_IMBALANCE = (round(each * 1221.45 / ISO_HEAT, 2) for each in (ACTUAL, IMBALANCE))
G1_VARIABLE = G1_FUEL + G1_IMBALANCE + 220 + 330 + 33 + 8.8
G1_TOTAL = 194_386.25 + G1_VARIABLE + 9640 - 1612.96
METER, GAS = "Plant, Fuel Meter Plant meter", "Plant, gas"

EXAMPLES = [
    ("Q.1", "G1", NOON, 0),
    ("Q.2", "G1", TEN, min(100, 80) - 20),
    ("Q.2", "G1", ELEVEN, min(50, 100)),
    ("Q.2", "G2", TEN, 90),
    ("Q.3", "G1", TEN, 60 / 100),
    ("Q.3", "G1", NOON, 0),
    ("Q.4", "G1", TEN, 1),
    ("Q.4", "G1", ELEVEN, 0.75),
    ("Q.5", "G1", TEN, 60 + 20 / 2),
    ("Q.6", "G1", 100 + 50),
    ("Q.7", "G1", 60 + 50),
    ("Q.8", "G1", 70 + 50),
    ("Q.9", "G1", 1.75),
    ("B-10", "G1", 8760 - (500 + 260)),
    ("B-5", "G1", 8_000_000 / 8000),
    ("B-4", "G1", 1000 * 0.25),
    ("B-4", "G2", 1000),
    ("B-3.1", "G1", ("2025-01-02", "1"), 50 / 100),
    ("B-3", "G1", 250 * (740 + 4 * 0.5)),
    ("B-2", "G1", 185_500),
    ("B-9", "G1, CP-1", 80_000 / 8000),
    ("B-8.1", "G1, CP-1", 0.25),
    ("B-8.1", "G1, CP-2", 0.5),
    ("B-8", "G1, CP-2", 20 * 0.5),
    ("B-7.1", "G1", 2.5 + 10),
    ("B-7", "G1", 12.5 * 742),
    ("B-6", "G1", 9275),
    ("B.21", "G1", min(1000, 3 * 250)),
    ("B.22", "G1, CP-2", min(20, 3 * 10)),
    ("B.23", "G1", 750 + 7.5 + 20),
    ("B.24", "G1", -0.5 * 777.5),
    ("B-1", "G1", 185_500 + 9275 - 388.75),
    ("C1-8.1", GAS, ("GD", "2025-01-20"), (3 + 5.5) / 2),
    ("C1-8.2", GAS, ("GD", DAY), (5 + 6) / 2),
    ("C1-8.2", GAS, ("BTU", DAY), (3 + 6) / 2),
    ("C1-8.2", GAS, ("GD", "2025-01-18"), (4.25 + 5.5) / 2),
    ("C1-8.3", GAS, (DAY,), 1.02 * (5.5 + 4.5) / 2),
    ("C1-8.4", GAS, 0.891 / 0.99),
    ("C1-8", GAS, (DAY,), 5.1 + 0.9),
    ("C1-8.6", "G1", TEN, 6),
    ("C1-7a", "G1", TEN, 1.02 * (100 + 100 + 800 + 100)),
    ("C1-7a", "G1", NOON, 0),
    ("C1-7b", "G2", TEN, G2_HEAT),
    ("C1-7.1", "G1", 1122 + 1.02 * (12.5 + 25 + 400 + 100)),
    ("C1-6", "G1", TEN, 1122 * 0.6),
    ("C1-6.1", "G1", 673.2 + 548.25),
    ("C1-5", "G1", TEN, 673.2 * 6),
    ("C1-5.1", "G1", 1221.45 * 6),
    ("C1-3", "G1", 6),
    ("C1-2a", "G3", (COMPLETED[0], "Failed"), 1 / 2 * (2 * 4 + 100) * 6),
    ("C1-2.1", METER, START_FUEL),
    ("C1-2.2", METER, METER_HEAT),
    ("C1-2.3", METER, 4000),
    ("C1-2", "G1", 1221.45 / METER_HEAT * (4000 * 6 - START_FUEL)),
    ("C1-1.1", "Plant", ACTUAL),
    ("C1-1.2", "Plant", ISO_HEAT * 6),
    ("C1-1.3", "Plant", 0),
    ("C1-1", "Plant", min(ACTUAL, ISO_HEAT * 6)),
    ("C1-0.1", "Plant", ISO_HEAT),
    ("C1-0", "G1", G1_FUEL),
    ("C1-9.1", "Plant", 2000),
    ("C1-9.5", "Plant, imbalances", ("2025-01-08",), 0),
    ("C1-9.6", "Plant, imbalances", ("2025-01-08",), 900),
    ("C1-9.7", "Plant, imbalances", (DAY,), 110 + 90),
    ("C1-9.8", "Plant, imbalances", (DAY,), 350 - 200),
    ("C1-9.2", "Plant", 2000 - 0.0225 * ACTUAL),
    ("C1-9.3", "Plant", 2000 - 0.10 * ACTUAL),
    ("C1-9", "Plant", IMBALANCE),
    ("C1-9.4", "G1", G1_IMBALANCE),
    ("C1-10.1", "Plant", 150 + 100 + 100),
    ("C1-10", "G1", 700 * 110 / 350),
    ("C.21", "G1", 110 * 3),
    ("C.22", "G1", 110 * 0.3),
    ("C.23", "G1", 110 * 0.08),
    ("C.24", "G1", G1_VARIABLE),
    ("D.21", "G1", CANCELLED, 2 / 5),
    ("D.22", "G1", CANCELLED, 0.4),
    ("D.23", "G1", 1.4),
    ("D.24", "G1", CANCELLED, 1),
    ("D.25", "G1", CANCELLED, 0.4),
    ("D.26", "Plant", 10_000 / 100),
    ("D.27", "G1", COMPLETED, min(60, 48)),
    ("D.28", "G1", CANCELLED, 4.98),
    ("D-1a", "G1", COMPLETED, (2 * 48 + 100) * 6),
    ("D-1a", "G1", CANCELLED, (2 * 10 + 100) * 4.98),
    ("D-1b", "G1", COMPLETED, (0.5 * 48 + 6) * 100),
    ("D-1c", "G1", 2 * 100),
    ("D-1", "G1", COMPLETED, 1176 + 3000 + 200),
    ("D.29", "G1", (2 * 48 + 100) * 5 + (0.5 * 48 + 6 + 2) * 120),
    ("D.30", "G1", 4820 * 24 / 12),
    ("D-2", "G1", COMPLETED, 4820 - 4376),
    ("D-3", "G1", CANCELLED, 0.4 * (4820 - (597.6 + 1100 + 200))),
    ("D.31", "G1", -(444 + 1168.96)),
    ("D-4", "G2", COMPLETED, 840 + 1600 + 200),
    ("D.32", "G2", 2640),
    ("O.2", "G1", G1_TOTAL),
    ("O.3", "G1", G1_TOTAL),
    ("O.1", "G1", 185_500),
]

WORKED = [Worked(book, "2025-01", EXAMPLES), Worked(delivered, "2025-01", [("C1-8.5", GAS, (DAY,), 7.25)])]
