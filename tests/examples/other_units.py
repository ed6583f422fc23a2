"""Units that are not plain gas: SCAQMD emissions, oil, geothermal, hydro and pumped storage."""

from tests.support.builder import Data

from .gas import DAY, ELEVEN, NOON, TEN, facility, gas_prices, one_unit, unit
from .worked import Worked

START = (f"{DAY} 08:30", "Completed")
FACTORS = {"NOx": 100, "Organic Gases": 5, "SOx": 1, "PM": 8, "CO": 80}


def in_scaqmd(data, *units, year=2025):
    data.put("Facilities", "Plant", air_basin="SCAQMD").put("Rates", "Plant", "RECLAIM Rate", f"{year}-01-20", 2)
    for name in units:
        data.put("Emission Curves", name, year, 0.001, 0.1, 5, 0, 0, 10, 50)
    for (pollutant, factor), tons in zip(FACTORS.items(), (24.95, 1, 5, 30, 100), strict=True):
        data.put("Emission Factors", "Plant", pollutant, factor).put("Opening Tons", "Plant", pollutant, year, tons)
        for over, fee in ((4, 400), (25, 700)):
            data.put("Emission Fees", "Plant", pollutant, "2020-07-01", over, fee)
    return data


def scaqmd():
    """G1 and G3, which is not RMR, make 100 MWh each in one hour, in which NOx passes 25 tons."""
    data = in_scaqmd(unit(one_unit(1), "G3", 0).idle("G3", "2025-01"), "G1", "G3")
    data.put("Hourly", "G1", *TEN, metered=100, requested=60).put("Hourly", "G3", *TEN, metered=100)
    return data.put("Fuel Use", "Plant meter", "2025-01", 2000).put("Preempted Energy", "G1", *TEN, 100, 60, 90)


FEES = 5 * 0 + 1 * 400 + 8 * 700 + 80 * 700  # factor × fee, for the four pollutants other than NOx
FUEL_SAVED = 1100 - (21.6 + 36 + 480 + 100)
EMISSIONS_SAVED = 10.4 * 2 + 10.4 * 700 / 2000 + 4.76e-7 * FUEL_SAVED * FEES
CUT = "G1, pre-empted sales"
SCAQMD = [
    ("C1-13", "G1", TEN, 10 + 10 + 5),
    ("C1-13", "G1", NOON, 0),
    ("C1-12", "G1", TEN, 25 * 2 * 0.6),
    ("C1-16.1", "G3", TEN, 10 * 100 + 50),
    ("C1-16.2", "Plant", TEN, 2 * 1050),
    ("C1-16", "Plant, NOx", TEN, 4.76e-7 * 2100 * 100),
    ("C1-15", "Plant, NOx", TEN, 24.95 + 0.09996),
    ("C1-15.2", "Plant, NOx", (DAY, "9"), 400),
    ("C1-15.2", "Plant, NOx", TEN, 700),
    ("C1-15.2", "Plant, Organic Gases", TEN, 0),
    ("C1-15.1", "Plant, CO", 100 + 4.76e-7 * 2100 * 80),
    ("C1-14", "G1", TEN, 0.0005 * 25 * 700 * 0.6),
    ("C1-17", "G1, PM", TEN, 4.76e-7 * 673.2 * 8 * 700),
    ("C1-11", "G1", TEN, 30 + 5.25 + 4.76e-7 * 673.2 * FEES),
    ("C1-11.1", "G1", 55.12),
    ("E.2", CUT, TEN, 40),
    ("E.3", CUT, TEN, 40 * 90),
    ("E.4", CUT, TEN, FUEL_SAVED),
    ("E.5", CUT, TEN, FUEL_SAVED * 4.98),
    ("E.6", CUT, TEN, 25 - (3.6 + 6 + 5)),
    ("E.7", CUT, TEN, EMISSIONS_SAVED),
    ("E.8", CUT, TEN, 40 * (3 + 0.05 + 0.3)),
    ("E.9", CUT, TEN, 3600 - FUEL_SAVED * 4.98 - EMISSIONS_SAVED - 134),
    ("E.10", "G1", round(3600 - FUEL_SAVED * 4.98 - EMISSIONS_SAVED - 134, 2)),
]


def oil_prices(data):
    """Before January 7: diesel at $20 an MMBtu and jet at $21. Prices dated the 7th itself are not to be used."""
    data.put("Oil Prices", "Plant", "CARB No. 2 Diesel", "2025-01-06", 2.76, "Gallon")
    data.put("Oil Prices", "Plant", "Jet", "2025-01-03", 118.65, "Barrel")
    data.put("Oil Prices", "Plant", "Jet", DAY, 999, "Barrel")
    return data.put("Rates", "Plant", "Distillate Transportation", "2025-01-01", 0.5)


def dual_fuel():
    """A gas unit starts and runs an hour on distillate, then runs an hour on gas."""
    data = oil_prices(one_unit(1)).put("Hourly", "G1", *TEN, metered=100, requested=100, fuel="Distillate")
    data.put("Hourly", "G1", *ELEVEN, metered=100, requested=100).put("Fuel Use", "Plant meter", "2025-01", 1100)
    data.put("Start-ups", "G1", f"{DAY} 09:05", 10, "Y", "Completed").put("Preempted Energy", "G1", *TEN, 100, 60, 90)
    return data.put("Oil Use", "Plant meter", "2025-01", "No. 2 Distillate", 200)


DUAL_CAP = 1122 * 1.05 * 21 + 1122 * 4.98
DUAL_FUEL = [
    ("C1-8.7", "Plant, Distillate", ("CARB No. 2 Diesel", "2025-01-06", "Gallon"), 2.76 * 42 / 5.796),
    ("C1-8.7", "Plant, Distillate", ("Jet", "2025-01-03", "Barrel"), 118.65 / 5.650),
    ("C1-8.8", "Plant, Distillate", (DAY,), (20 + 21) / 2 + 0.5),
    ("C1-8.6", "G1", TEN, 21),
    ("C1-8.6", "G1", ELEVEN, 4.98),
    ("C1-7.2", "G1", TEN, 1.05),
    ("C1-7a", "G1", TEN, 1122 * 1.05),
    ("C1-7a", "G1", ELEVEN, 1122),
    ("C1-2.4", "Plant, Fuel Meter Plant meter", 200 * 5.796),
    ("C1-2.3", "Plant, Fuel Meter Plant meter", 1100 + 1159.2),
    ("D-1a", "G1", (f"{DAY} 09:05", "Completed"), 120 * 21),
    ("C1-0", "G1", round(2259.2 * DUAL_CAP / (1122 * 2.05) - 2520, 2)),
    ("E.5", CUT, TEN, FUEL_SAVED * 1.05 * 21),
    ("E.10", "G1", round(3600 - FUEL_SAVED * 1.05 * 21 - 134, 2)),  # negative: it is not floored
]


def field():
    """Last autumn's best 40 hours average 90 MW, in a run whose middle is highest. Spring's is entered as 110."""
    data = unit(unit(facility(Data()), "V1", 1, "Geothermal"), "V2", 0, "Geothermal")
    for month in ("2024-07", "2024-08", "2024-09", "2024-10", "2024-11", "2024-12", "2025-01"):
        data.idle("V1", month, 100).idle("V2", month)
    for n in range(40):
        hour = f"2024-08-0{1 + n // 24}", 1 + n % 24
        data.put("Hourly", "V1", *hour, 75 if 12 <= n < 20 else 50).put("Hourly", "V2", *hour, 35)
    data.put("Geothermal Fields", "Plant", 2025, 350_000, 200, 50, None, 110).put(
        "Unit Terms", "V1", 2025, steam_price=16
    )
    for hour in (TEN, ELEVEN, NOON):
        data.put("Hourly", "V1", *hour, 60, requested=60).put("Hourly", "V2", *hour, 40)
    return data.put("Preempted Energy", "V1", *ELEVEN, 70, 60, 50).put(
        "Start-ups", "V1", START[0], 10, "Y", "Completed"
    )


AUTUMN = "Plant, July 2024 to December 2024"
FIELD = [
    ("C2-2.1", AUTUMN, ("2", "2024-08-01", "13"), 75 + 35),
    ("C2-2.2", AUTUMN, (32 * 85 + 8 * 110) / 40),
    ("C2-2.3", "Plant", (90 + 110) / 2),
    ("C2-2", "Plant", 100 * 8760 * 0.4 - 350_250),
    ("C2-1.1", "Plant", TEN, 100),
    ("C2-1.2", "Plant", 300),
    ("C2-1.3", "Plant", TEN, 100 - 150),
    ("C2-1.4", "Plant", TEN, 0),
    ("C2-1.4", "Plant", ELEVEN, 50 / 100),
    ("C2-1.4", "Plant", ("2025-01-08", "1"), 1),
    ("C2-1.5", "V1", ELEVEN, 8),
    ("C2-1", "V1", 60 * 8 + 60 * 16),
    ("E.10", "V1", 10 * (50 - 8 - 3.35)),
    ("D-1", "V1", START, 1100 + 200),
]


def water(option="A"):
    """Hydro H1 and pumped storage P1 each bill 100 MWh in three hours, against limits of 150 a year and 250 a month."""
    data = gas_prices(facility(Data())).put("Owner", "Fictional Owner", option=option)
    for name, kind, condition in (("H1", "Hydro", 1), ("P1", "Pumped Storage", 2)):
        unit(data, name, condition, kind).idle(name, "2025-01", 100).put("Monthly Limits", name, "2025-01", 250)
        data.put("Unit Terms", name, 2025, max_mwh=150, max_starts=1, om_rate=None)
        data.put("Start-up Terms", name, 2025, labor_normal=150, labor_outside=400)
        data.put("Lead Times", name, 8, outside_hours=8).put("Start-ups", name, START[0], 10, "Y", "Completed")
        data.put("Start-ups", name, "2025-01-09 02:00", 10, "Y", "Cancelled", 2, "Y")
        for hour in (TEN, ELEVEN, NOON):
            data.put("Hourly", name, *hour, 100, requested=100)
    data.put("Hourly", "P1", "2025-01-20", 18, 200).put("Hourly", "P1", "2025-01-20", 3, -250)
    return data.put("Facility Months", "Plant", "2025-01", pumping_cost=20_000).put(
        "Preempted Energy", "H1", *TEN, 120, 100, 50
    )


NIGHT = ("2025-01-09 02:00", "Cancelled")
WATER = [
    ("C4-2.1", "Plant", 20_000),
    ("C4-2.2", "Plant", 300 + 200),
    ("C4-2.3", "Plant", 20_000 / 500),
    ("C4-2.4", "P1", 300),
    ("C4-2", "P1", 40 * 300),
    ("C4-1", "P1", 12_000),
    ("D-1d", "H1", START, 150),
    ("D-1d", "H1", NIGHT, 400),
    ("D.21", "H1", NIGHT, 2 / 8),
    ("D.29", "H1", 32 * 120 + 150),
    ("D.31", "H1", -(3990 - 1450)),
    ("E.10", "H1", 20 * (50 - 0.35)),
    ("C1-8.9", "H1", TEN, 4.98),
    ("G.22", "H1", ELEVEN, 200),
    ("G.23", "H1", ELEVEN, 200 - 150),
    ("G.24", "H1", NOON, 300 - 250),
    ("G.25", "H1", NOON, max(100, 50)),
    ("G.27", "H1", 0.5 * 12 * 4.98 * 150),
    ("G.26", "P1", 0.5 * 40 * 150),
    ("G.30", "H1", START, 0),
    ("G.30", "H1", NIGHT, 1),
    ("G.31", "H1", 0.00338 * 8_000_000 / 1),
    ("G.31", "P1", 0.00167 * 8_000_000 / 1),
    ("G.32", "H1", NIGHT, 0.25 * (1300 + 400) + 27_040),
    ("G.33", "P1", 425 + 13_360),
]


def water_under_option_b():
    return water("B")


WATER_B = [("G.27", "H1", 0.5 * 12 * 4.98 * 50), ("G.26", "P1", 0.5 * 40 * 50), ("G.33", "H1", 425 + 27_040)]

WORKED = [
    Worked(scaqmd, "2025-01", SCAQMD),
    Worked(dual_fuel, "2025-01", DUAL_FUEL),
    Worked(field, "2025-01", FIELD),
    Worked(water, "2025-01", WATER),
    Worked(water_under_option_b, "2025-01", WATER_B),
]
