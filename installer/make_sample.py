"""Write resources/sample/fictional-sample.xlsx: an invented Owner's year, from a fixed seed."""

import math
import random
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

from rmr_desktop.contract.clock import Hour, Month, hours_ending
from rmr_desktop.contract.inputs.sheets import SHEETS
from rmr_desktop.reports.templates import template

OUT = Path(__file__).resolve().parent.parent / "resources" / "sample" / "fictional-sample.xlsx"
ABOUT = "FICTIONAL SAMPLE. Every company, plant, price and reading in this workbook is invented."
YEAR = 2025
MONTHS = Month(YEAR, 1).through(Month(YEAR, 12))
NEW_YEAR = date(YEAR, 1, 1)
HOLIDAYS = {date(YEAR, *day) for day in ((1, 1), (1, 20), (2, 17), (5, 26), (7, 4), (9, 1), (11, 27), (12, 25))}
DEMAND = (0.22, 0.18, 0.10, 0.08, 0.16, 0.38, 0.72, 0.85, 0.66, 0.34, 0.18, 0.26)
"""The chance, by month, that the ISO calls on a unit on a weekday."""
MARROW, QUILL, ALDER = "Marrow Creek", "Quill Ridge", "Alder Falls"

chance = random.Random(YEAR)
rows: dict[str, list[dict[str, Any]]] = defaultdict(list)
burned: dict[tuple[str, Month], float] = defaultdict(float)
revenue: dict[tuple[str, Month], float] = defaultdict(float)


@dataclass(frozen=True)
class Plant:
    """A unit and its habits. Condition 0 is a unit that is not RMR, and one with no meter is hydro."""

    name: str
    facility: str
    condition: int
    capacity: int
    afrr: int
    meter: str
    curve: tuple[float, float, float, float]
    start_fuel: int
    hours: tuple[int, int]
    overhaul: date
    limits: tuple[int, int, int]


UNITS = (
    Plant("Marrow 1", MARROW, 1, 215, 18_640_000, "Marrow Main", (1.1e-5, -0.0012, 8.95, 172), 640, (9, 22),
          date(YEAR, 3, 8), (260_000, 2200, 120)),
    Plant("Marrow 2", MARROW, 2, 175, 15_275_000, "Marrow Main", (1.6e-5, -0.0015, 9.21, 151), 520, (11, 22),
          date(YEAR, 4, 5), (190_000, 1900, 120)),
    Plant("Marrow 3", MARROW, 0, 120, 0, "Marrow Main", (2.2e-5, -0.0018, 9.48, 118), 380, (14, 21),
          date(YEAR, 11, 1), (0, 0, 0)),
    Plant("Quill CT", QUILL, 2, 48, 4_380_000, "Quill Main", (0, 0.0042, 8.31, 66), 28, (16, 21),
          date(YEAR, 2, 1), (34_000, 900, 70)),
    Plant("Alder 1", ALDER, 1, 62, 5_120_000, "", (0, 0, 0, 0), 0, (13, 21),
          date(YEAR, 10, 6), (70_000, 1800, 140)),
)  # fmt: skip
OVERHAUL_DAYS = 21


def add(sheet: str, *values: object, **named: object) -> None:
    """A row, by the sheet's column order and then by the columns' Python names."""
    (declared,) = [each for each in SHEETS if each.sheet == sheet]
    row = {column.heading: value for column, value in zip(declared.columns, values, strict=False)}
    rows[sheet].append(row | {getattr(declared, name).heading: value for name, value in named.items()})


def add_facility(name: str, utility: str, basin: str, power_mwh: int) -> None:
    references = f"MRSA-{YEAR}-{name[0]} (fictional)", f"PO-{4500 + len(utility)}"
    add("Facilities", name, f"{utility} (fictional)", f"1 {name} Road, Example, CA", basin, *references)
    add("Rates", name, "Scheduling Coordinator Charge", NEW_YEAR, 0.31)
    add("Rates", name, "ACA Charge", NEW_YEAR, 0.0912)
    add("Rates", name, "ACA Charge", date(YEAR, 10, 1), 0.0968)
    for month in MONTHS:
        mwh = round(power_mwh * chance.uniform(0.85, 1.15), 1)
        other = round(chance.uniform(1800, 4200), 2) if name == MARROW else None
        add("Facility Months", name, str(month), round(mwh * chance.uniform(128, 152), 2), mwh, other)


def add_gas() -> None:
    for facility, transport in ((MARROW, 0.7415), (QUILL, 1.128), (ALDER, 1.128)):
        add("Rates", facility, "Gas Transportation", NEW_YEAR, transport)
        add("Rates", facility, "Gas Transportation", date(YEAR, 8, 15), round(transport * 1.04, 4))
        add("Rates", facility, "Shrinkage", NEW_YEAR, 0.008)
    indices = {"Sample Border A": "Gas Daily", "Sample Border B": "Btu Daily", "Sample Border C": "NGI"}
    for index, basis in indices.items():
        add("Gas Indices", MARROW, index, basis)
    for facility in (QUILL, ALDER):
        add("Gas Indices", facility, "Sample Citygate", "Flow")
    drift = 0.0
    for day in (NEW_YEAR + timedelta(n) for n in range(-9, 375)):
        drift = 0.9 * drift + chance.gauss(0, 0.11)
        price = 3.45 + 0.75 * math.cos(2 * math.pi * (day - NEW_YEAR).days / 365) + drift
        add("Fuel Prices", "Sample Citygate", day, None, round(price + 0.42, 3))
        for index in indices if day.weekday() < 5 and day not in HOLIDAYS else ():
            add("Fuel Prices", index, day, None, round(price + chance.gauss(0, 0.025), 3))
    for number, charge, eligible in ((5, 61_400, "Y"), (13, 46_850, "Y"), (22, 9_120, "N")):
        add("Imbalance", MARROW, date(YEAR, 8, number), charge, eligible)


def add_terms(unit: Plant) -> None:
    kind = ("Thermal", "Gas", unit.meter) if unit.meter else ("Hydro",)
    add("Units", unit.name, unit.facility, "Y" if unit.condition else "N", *kind)
    if unit.meter:
        add("Heat Input", unit.name, YEAR, "Polynomial", *unit.curve)
    for month in () if unit.meter else MONTHS:
        add("Monthly Limits", unit.name, str(month), 7500 if month.number < 8 else 5500)
    labor = () if unit.meter else (185, 460)
    add(
        "Start-up Terms",
        unit.name,
        YEAR,
        48,
        unit.start_fuel / 40,
        unit.start_fuel,
        0.12,
        unit.capacity / 40,
        1.5,
        *labor,
    )
    for over, lead in ((0, 2), (8, 5), (48, 9)) if unit.capacity > 100 else ((0, 0.5),):
        add("Lead Times", unit.name, over, lead)
    if unit.condition:
        prepaid = {"factor": 0.35, "prepaid_fuel_price": 4.35, "prepaid_energy_price": 138.5}
        outages = (310.4, OVERHAUL_DAYS * 24)
        terms = (unit.condition, unit.capacity, unit.afrr, None, *outages, *unit.limits)
        running = {"om_rate": 3.15} if unit.meter else {"motoring_rate": 1.4}
        add("Unit Terms", unit.name, YEAR, *terms, **running, **prepaid if unit.condition == 1 else {})
        add("Capital Items", unit.name, YEAR, f"{YEAR}-01 Controls upgrade", unit.afrr // 55)


def add_start(unit: Plant, began: datetime, offline: float, dispatched: bool) -> bool:
    """Whether the unit came on."""
    outcome = chance.choices(("Completed", "Cancelled", "Failed"), (94, (4 if dispatched else 0), 2))[0]
    committed = None if outcome == "Completed" else 1.5 if unit.capacity > 100 else 0.25
    add("Start-ups", unit.name, began, round(offline), "Y" if dispatched else "N", outcome, committed, "N")
    fuel = unit.start_fuel * (1 + min(offline, 48) / 40)
    burned[unit.meter, Month.of(began)] += fuel * (0.3 if committed else 1)
    return committed is None


def add_hour(unit: Plant, hour: Hour, limit: int, load: float, dispatched: bool) -> None:
    requested = round(limit * load, 1) if dispatched and load else None
    metered = round(limit * load * chance.uniform(0.992, 1.012), 3) if load else -round(chance.uniform(0.1, 0.6), 3)
    deficiency = None
    if requested and chance.random() < 0.006:
        metered, deficiency = round(requested * 0.7, 3), 0.3
    motoring = 1 if not unit.meter and dispatched and limit and not load and 7 <= hour.ending <= 10 else None
    if unit.condition == 2 and requested:
        revenue[unit.name, Month.of(hour.day)] += metered * chance.uniform(38, 74)
    sold = round(limit * load, 1) if not dispatched else 0
    add(
        "Hourly",
        unit.name,
        *hour,
        metered,
        limit if unit.condition else None,
        requested,
        motoring=motoring,
        deficiency=deficiency,
        market=sold,
    )
    if metered > 0:
        a, b, c, d = unit.curve
        burned[unit.meter, Month.of(hour.day)] += a * metered**3 + b * metered**2 + c * metered + d


def add_year(unit: Plant) -> None:
    stopped = datetime(YEAR - 1, 12, 28, 21)
    for day in (day for month in MONTHS for day in month.days):
        out = 0 <= (day - unit.overhaul).days < OVERHAUL_DAYS or chance.random() < 0.025
        limit = 0 if out else round(unit.capacity * (0.8 if chance.random() < 0.05 else 1))
        demand = DEMAND[day.month - 1] * (1 if day.weekday() < 5 else 0.4)
        dispatched = bool(unit.condition) and chance.random() < demand
        runs = not out and (dispatched or (unit.condition != 2 and chance.random() < demand * 0.6))
        first, last = unit.hours[0] + chance.randint(-1, 2), unit.hours[1] + chance.randint(-1, 1)
        began = datetime(day.year, day.month, day.day, first - 2, 15)
        if runs := runs and add_start(unit, began, (began - stopped) / timedelta(hours=1), dispatched):
            stopped = began.replace(hour=last, minute=0)
        for ending in hours_ending(day):
            shape = 0.35 + 0.63 * math.sin(math.pi * (ending - first + 0.5) / (last - first + 1))
            add_hour(unit, Hour(day, ending), limit, shape if runs and first <= ending <= last else 0, dispatched)


def add_descriptions() -> None:
    for facility in (MARROW, QUILL, ALDER):
        more = {"tariffs": "Fictional Schedule TOU-8", "liability": 10_000_000, "property_cover": 150_000_000}
        add("Facility Characteristics", facility, "MW", **more)
        add("Repair Cost Obligations", facility, YEAR, 250_000)
    for unit in UNITS:
        technology = "Francis turbine" if not unit.meter else "Steam turbine" if unit.capacity > 100 else "Gas turbine"
        traits = {
            "node": f"{unit.facility} Switchyard",
            "voltage": 115,
            "least_manual": unit.capacity // 5,
            "run_time": 4,
            "off_time": 3,
        }
        add("Unit Characteristics", unit.name, None if unit.condition else unit.capacity, technology, **traits)
        if unit.condition:
            add("Ramp Rates", unit.name, unit.capacity // 5, unit.capacity, 2.5, 2)
    add("Notice Addresses", "ISO", "RMR Settlements (fictional)", None, None, "1 Example Way, Example, CA 90000")
    for utility in ("Seaboard Electric (fictional)", "Inland Light (fictional)"):
        add(
            "Notice Addresses",
            "Responsible Utility",
            f"Contracts Desk, {utility.split()[0]}",
            utility,
            None,
            "2 Example Way, Example, CA 90000",
        )
        add("Confidentiality Agreements", utility, "N-1", date(YEAR - 1, 12, 2))


def add_filings() -> None:
    """A Cost Year and five years of outages, from which the next year's terms follow."""
    for facility in (MARROW, QUILL, ALDER):
        units = [each for each in UNITS if each.facility == facility]
        size, burns = sum(each.afrr or 11_000_000 for each in units), bool(units[0].meter)
        first, upkeep = {MARROW: (500, 512), QUILL: (546, 553), ALDER: (535, 544)}[facility]
        add("Cost Years", facility, YEAR, "Accounts", 4.9, 5.1, method_why="Consumables follow output (fictional).")
        for account, description, part, treatment in (
            (first, "Operation supervision and labor", 0.27, None),
            (upkeep, "Maintenance", 0.16, None),
            (upkeep, "Consumables", (0.028 if burns else 0.0), "Variable"),
            (first + 1, "Fuel", (0.55 if burns else 0.0), None),
            (920, "Administrative salaries", 0.07, None),
            (930.2, "Trade association dues", 0.002, "Association Dues"),
            (403, "Depreciation", 0.15, None),
            (408.1, "Property and payroll taxes", 0.05, None),
            (454, "Rents", 0.004, None),
            (101, "Plant in service", 5.9, None),
            (108, "Accumulated depreciation", 3.2, None),
            (282, "Deferred income taxes", 0.33, None),
            (154, "Materials and supplies", 0.08, None),
        ):
            amount, why = (
                round(size * part * chance.uniform(0.98, 1.06), 2),
                ("Burned at the Facility (fictional)." if description == "Fuel" else ""),
            )
            if amount:
                add(
                    "Cost Balances",
                    facility,
                    YEAR,
                    str(account),
                    description,
                    amount,
                    None,
                    treatment,
                    round(amount * chance.uniform(0.93, 1.02), 2),
                    why or None,
                    "Production" if account in (101, 108, 282, 403) else None,
                )
    for unit in (each for each in UNITS if each.condition):
        add("Cost Year Units", unit.name, YEAR, round(unit.capacity * chance.uniform(900, 1300)))
        add("Depreciation Rates", unit.name, "312" if unit.meter else "333", 2.6)
        for year, days in ((YEAR, OVERHAUL_DAYS), (YEAR + 1, 14)):
            add(
                "Planned Outages",
                unit.name,
                unit.overhaul.replace(year=year),
                unit.overhaul.replace(year=year) + timedelta(days - 1),
            )
        for month in Month(YEAR - 5, 7).through(Month(YEAR - 1, 12)):
            add("Unit History", unit.name, str(month), round(chance.expovariate(1 / 26), 1))
    project = "Marrow 1", "Feed pump replacement"
    words = {"description": "Replace both boiler feed pumps (fictional).", "justification": "They are past repair."}
    add(
        "Project Requests",
        *project,
        date(YEAR, 8, 29),
        "Capital Items (final)",
        "Submitted",
        None,
        date(YEAR + 1, 4, 1),
        186_000,
        life=15,
        **words,
    )
    add("Project Budgets", *project, YEAR + 1, 140_000, 760_000, 215_000, tax=9400)
    add("Project Schedules", *project, "Installation", date(YEAR + 1, 3, 8), date(YEAR + 1, 3, 21))


def main() -> None:
    owner = "Sample Generating Company (fictional)", "100 Example Street, Example, CA 90000", "Settlements Desk"
    bank = {"bank": "Example Bank (fictional)", "routing": "000000000", "account": "0001234567"}
    add("Owner", *owner, "settlements@example.com", "(555) 555-0100", "A", **bank)
    add_facility(MARROW, "Seaboard Electric", "Other", 410)
    add_facility(QUILL, "Inland Light", "Other", 55)
    add_facility(ALDER, "Inland Light", "Other", 30)
    add_gas()
    for unit in UNITS:
        add_terms(unit)
        add_year(unit)
    for meter in dict.fromkeys(unit.meter for unit in UNITS if unit.meter):
        for month in MONTHS:
            add("Fuel Use", meter, str(month), round(burned[meter, month] * chance.uniform(0.995, 1.035), 1))
    for (name, month), amount in revenue.items():
        add("Revenue Credits", name, str(month), round(amount, 2))
    add("Other Charges", "Marrow 2", f"{YEAR}-08", "Availability test requested by the ISO (fictional)", 8450)
    for quarter in range(12):
        add("Interest Rates", str(MONTHS[0].plus(3 * quarter)), 7.25)
    for month in MONTHS:
        add("Payments Calendar", str(month), month.plus(3).first + timedelta(9))
    for name, percent in ((owner[0], 60), ("Sample Water District (fictional)", 40)):
        add("Co-owners", "Alder 1", YEAR, name, percent)
    add_descriptions()
    add_filings()
    filled = {s: [[row.get(column.heading) for column in s.columns] for row in rows[s.sheet]] for s in SHEETS}
    OUT.write_bytes(template([sheet for sheet in SHEETS if filled[sheet]], filled, ABOUT))


if __name__ == "__main__":
    main()
