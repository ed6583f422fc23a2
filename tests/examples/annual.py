"""The yearly work: a fictional Cost Year, five years of history, a day's bids and a project's budget.

As in the other examples, every expected value is arithmetic on the inputs, written from the Schedules.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from math import e

from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.scopes.month_totals import totals_of
from rmr_desktop.contract.settling.filing import Filing
from rmr_desktop.reports.annual import papers
from tests.support.builder import Data

from . import gas
from .worked import Worked


def filing_of(data, year=2026):
    records = data.records()
    months = {Month.parse(day[:7]) for _, day, _ in data.sheets["Hourly"]}
    return Filing(records, dict(pair for month in months for pair in totals_of(records, month)), year)


@dataclass(frozen=True)
class Filed(Worked):
    """`month` is the day of the bids, and its year the Contract Year."""

    @cached_property
    def invoices(self):
        day = date.fromisoformat(self.month)
        return [each for found in papers(filing_of(self.build(), day.year), day).written.values() for each in found]


def plant():
    """G1 (Condition 1, 100 MW), G2 (Condition 2, 60 MW) and G3 (not RMR, 40 MW), with terms for 2025."""
    data = gas.unit(gas.unit(gas.unit(gas.facility(Data()), "G1", 1), "G2", 2), "G3", 0)
    data.put("Unit Terms", "G2", 2025, capacity=60).put("Unit Characteristics", "G3", 40)
    return data.put("Facility Characteristics", "Plant", "MW")


# Account, description, amount, unit, treatment. Shared rows go 50% to G1, 30% to G2 and 20% to G3.
BALANCES = [
    ("500", "Supervision", 1_000_000, None, None),
    ("501", "Gas for G1", 6_000_000, "G1", None),
    ("501", "Gas for G2", 2_000_000, "G2", None),
    ("501.2", "Fuel buying", 100_000, None, "Fixed Fuel"),
    ("502", "Water treatment", 400_000, None, "Variable"),
    ("506", "Start-up power", 60_000, None, "Start-up"),
    ("506", "Air fees", 30_000, "G1", "Emissions"),
    ("509", "Allowances", 200_000, None, None),
    ("512", "Boiler", 900_000, "G1", None),
    ("512", "Boiler of G3", 700_000, "G3", None),
    ("555", "Purchased power", 80_000, None, None),
    ("557", "Other supply", 20_000, None, None),
    ("557", "Exchange fees", 55_000, None, "PX Administration"),
    ("562", "Switchyard", 50_000, None, None),
    ("592", "Station lines", 10_000, None, None),
    ("920", "Salaries", 600_000, None, None),
    ("926", "Benefits on variable labor", 40_000, None, "Variable"),
    ("927", "Retail franchise", 33_000, None, "Retail"),
    ("928", "Annual charges", 12_000, None, "FERC Annual Charges"),
    ("930.1", "Advertising", 25_000, None, None),
    ("930.2", "Dues", 9000, None, "Association Dues"),
    ("403", "Depreciation", 2_000_000, None, None),
    ("406", "Acquisition adjustment", 500_000, None, None),
    ("407", "Property losses", 100_000, None, "FERC Approved"),
    ("408.1", "Property tax", 700_000, None, None),
    ("409.1", "Income tax", 999_000, None, None),
    ("454", "Rents", 90_000, None, None),
    ("411.4", "ITC", -48_000, None, None),
    ("311", "Structures", 20_000_000, None, None),
    ("312", "Boiler plant", 30_000_000, "G1", None),
    ("312", "Boiler plant of G2", 12_000_000, "G2", None),
    ("353", "Step-up station", 2_000_000, None, None),
    ("114", "Acquisition adjustment", 8_000_000, None, None),
    ("108", "Reserve", 26_000_000, None, None),
    ("107", "Catalyst", 1_500_000, "G1", "Pollution Control"),
    ("107", "Office", 400_000, None, None),
    ("105", "Land", 300_000, None, None),
    ("282", "Deferred taxes", 4_000_000, None, None),
    ("283", "Restatement", 650_000, None, "SFAS 109"),
    ("190", "Prepaid taxes", 600_000, None, None),
    ("255", "Deferred credits", 250_000, None, None),
    ("151", "Oil stock", 200_000, None, None),
    ("154", "Spares", 500_000, None, None),
    ("165", "Insurance", 120_000, None, None),
    ("186", "Study", 80_000, None, None),
]


def cost_year(data=None, year=2025, scale=1):
    """Form 1 shows nine tenths of each."""
    data = data or plant()
    data.put("Cost Years", "Plant", year, "Accounts", 6.1, 5.1, None, 0.4, "46(f)(1)", "By output", "The switchyard")
    for account, description, amount, unit, treatment in BALANCES:
        data.put(
            "Cost Balances",
            "Plant",
            year,
            account,
            description,
            amount * scale,
            unit,
            treatment,
            amount * 9 // 10,
            "Needed",
        )
    data.put("Cost Year Units", "G1", year, 120_000).put("Cost Year Units", "G2", year, 35_000)
    return data.put("Depreciation Rates", "G1", "312", 3.5)


def worked_by_hand(share, own_fuel, own_upkeep, own_emissions, own_plant, cwip, generation):
    """Schedule F, Article II, Part B, for one unit."""
    production = (
        share * (1_000_000 + 100_000 + 400_000 + 60_000 + 200_000 + 80_000 + 20_000)
        + own_fuel
        + own_upkeep
        + own_emissions
    )
    om = production + share * (50_000 + 10_000 + 640_000)
    operating = om + share * (2_100_000 + 700_000 - 90_000)
    fuel = own_fuel + share * 100_000
    cash = (om - fuel - share * 80_000) / 8
    working = share * (200_000 + 500_000 + 120_000 + 80_000) + cash
    gross = share * 22_000_000 + own_plant
    net = gross - share * 26_000_000 + cwip + share * 300_000 - share * 3_400_000 + working
    allowance = 0.1255 * net + share * -48_000 / (1 - 0.4)
    variable_om, emissions = share * 440_000, share * 200_000 + own_emissions
    variable = variable_om + own_fuel + emissions
    return {
        "F.1": generation, "F.3": share, "F.5": production, "F.6": share * 50_000, "F.7": share * 10_000,
        "F.8": share * 640_000, "F.9": om, "F.10": share * 2_100_000, "F.11": share * 700_000, "F.12": share * -90_000,
        "F.13": operating, "F.14": gross, "F.15": share * 26_000_000, "F.16": cwip, "F.17": share * 300_000,
        "F.18": share * 3_400_000, "F.19": fuel, "F.20": cash, "F.21": working, "F.22": net, "F.24": allowance,
        "F.25": operating + allowance, "F.26": variable_om, "F.27": own_fuel, "F.28": emissions, "F.29": share * 60_000,
        "F.30": variable, "F.31": om - variable - share * 60_000,
        "F.32": round(operating + allowance - variable + 1e-6, 2), "F.33": round(variable_om / generation, 4),
    }  # fmt: skip


BY_HAND = {
    "G1": worked_by_hand(0.5, 6_000_000, 900_000, 30_000, 30_000_000, 1_500_000, 120_000),
    "G2": worked_by_hand(0.3, 2_000_000, 0, 0, 12_000_000, 0, 35_000),
}
COST_YEAR = [
    *((number, unit, value) for unit, lines in BY_HAND.items() for number, value in lines.items()),
    ("F.2", "G3", 40),
    ("F.4", "G2", ("500", "Supervision", "Shared"), 300_000),
    ("F.4", "G2", ("512", "Boiler", "G1"), 0),
    ("F.23", "Plant", 12.25 + 0.3 * (6.1 - 5.1)),
    ("F.22", "G1, Form 1", 0.9 * BY_HAND["G1"]["F.22"]),
]


def history():
    """A San Diego plant. Of its past, the book has the hours of March 2025 for G1, and monthly totals for the rest."""
    data = (
        plant()
        .put("Facilities", "Plant", air_basin="San Diego")
        .put("Limitation Periods", "Plant", 2025, "2025-03", "2025-04")
    )
    data.put("Gas Indices", "Plant", "Citygate", "Delivered")
    for day in (date(2024, 7, 1) + timedelta(n) for n in range(365)):
        data.put("Fuel Prices", "Citygate", str(day), None, 30 if day == date(2024, 11, 3) else 4)  # a day of 25 hours
    for month in Month(2024, 7).through(Month(2024, 12)):
        data.put("Facility Months", "Plant", str(month), 30_000, 200)
    for month in Month(2020, 7).through(Month(2025, 12)):
        data.put("Unit History", "G1", str(month), 10, month.year - 2000).put("Unit History", "G2", str(month), 25, 100)
    data.drop("Unit History", "G1", "2025-03").idle("G1", "2025-03", 100)
    for day, ending in Month(2025, 3).hours[: 24 * 4]:
        data.put("Hourly", "G1", str(day), ending, availability=25 if day.day == 1 else 0, requested=2)
    data.put("Planned Outages", "G1", "2025-03-02", "2025-03-03").put(
        "Planned Outages", "G1", "2025-12-30", "2026-01-02"
    )
    return data.put("Planned Outages", "G1", "2026-03-08", "2026-03-09").put(
        "Capital Items", "G1", 2025, "CP", 80_000, 0.2
    )


FUEL_PRICE = round((4 * (8760 - 25) + 30 * 25) / 8760, 4)
ENERGY_PRICE = round((6 * 30_000 + 6 * 10_000) / (6 * 200 + 6 * 100), 4)
OUTAGES = (59 * 10 + 24 * 0.75 + 24) / 5  # March 2 and 3 were planned
TAH = 8760 - OUTAGES - 95
PREPAID = (2 * 48 + 100) * FUEL_PRICE + (0.5 * 48 + 6 + 2) * ENERGY_PRICE
HISTORY = [
    ("B-10.1", "G1", OUTAGES),
    ("B-10.1", "G2", 300),
    ("B-10.2", "G1", 48 + 23 + 24),  # clocks go forward on March 8
    ("D.35", "Plant, Gas", FUEL_PRICE),
    ("D.36", "Plant", ENERGY_PRICE),
    ("P.21", "Plant, March 2026", ("2025-03",), 96 * 2 + 100),
    ("P.22", "Plant, March 2026", round((123 + 124 + 292) / 3, 2)),
    ("P.22", "Plant, April 2026", 124),
    ("B-10", "G1", TAH),
    ("B-4", "G1, Condition 1", 8_000_000 / TAH * 0.25),
    ("B-4", "G1, Condition 2", 8_000_000 / TAH),
    ("B.21", "G1, Condition 1", 8_000_000 / TAH * 0.75),
    ("B-8", "G1, Condition 1, CP", 80_000 / TAH * 0.2),
    ("B.22", "G1, Condition 1, CP", 80_000 / TAH * 0.6),
    ("B.22", "G1, Condition 2, CP", 80_000 / TAH),
    ("D.37", "G1", round(PREPAID * 24, 2)),
]

DAY, ALL_DAY = "2025-01-08", "hours ending 1 to 24"


def available(data, unit, mw, last=8):
    for day, ending in Month(2025, 1).hours[: 24 * last]:
        data.put("Hourly", unit, str(day), ending, 0, mw)
    return data


def bidders():
    """A polynomial and an exponential gas unit in the SCAQMD, a distillate unit, and two geothermal fields."""
    data = gas.unit(gas.unit(gas.gas_prices(gas.facility(Data(), basin="SCAQMD")), "G1", 2), "G2", 2)
    data.put("Heat Input", "G2", 2025, "Exponential", 0.99, 100, 9, 50, 1.05, 0.01).put(
        "Ramp Rates", "G1", 0, 50, 1.5, 2
    )
    data.put("Ramp Rates", "G1", 50, 100, 1).put("Ramp Rates", "G2", 0, 100, 9)
    data.put("Fuel Prices", "GD", "2025-01-07", None, 5).put("Fuel Prices", "GD", DAY, None, 99)  # too late for the bid
    data.put("Rates", "Plant", "RECLAIM Rate", "2025-01-01", 2)
    for unit in ("G1", "G2"):
        available(data.put("Emission Curves", unit, 2025, 0.001, 0.1, 5, 0, 0, 10, 0), unit, 80)
    for ending in range(1, 25):
        data.put("Hourly", "G1", DAY, ending, availability=0 if ending < 3 else 50 if ending < 10 else 120)
    data.put("Hourly", "G1", "2025-01-02", 1, metered=100)  # 1,000 MMBtu, which takes CO past its second tier
    for pollutant, tons in (("NOx", 5), ("Organic Gases", 5), ("SOx", 1), ("PM", 5), ("CO", 24.99)):
        data.put("Emission Factors", "Plant", pollutant, 40).put("Opening Tons", "Plant", pollutant, 2025, tons)
        data.put("Emission Fees", "Plant", pollutant, "2025-01-01", 4, 300).put(
            "Emission Fees", "Plant", pollutant, "2025-01-01", 25, 500
        )

    gas.unit(gas.facility(data, "Oiler"), "CT", 2, at="Oiler").put("Units", "CT", fuel="Distillate")
    available(data, "CT", 100).put("Rates", "Oiler", "Distillate Transportation", "2025-01-01", 0.5)
    for product, day, price in (("CARB No. 2 Diesel", "2025-01-07", 20), ("Jet", "2025-01-06", 22), ("Jet", DAY, 99)):
        data.put("Oil Prices", "Oiler", product, day, price, "MMBtu")

    for field, made in (("Young", 50), ("Old", 51)):
        gas.unit(gas.facility(data, field), f"{field} 1", 2, "Geothermal", at=field).put(
            "Unit Terms", f"{field} 1", 2025, steam_price=14
        )
        data.put("Rates", field, "Minimum Annual Generation", "2025-01-01", 50)
        available(data, f"{field} 1", 100).put("Hourly", f"{field} 1", "2025-01-03", 5, metered=made)

    data.put("Project Requests", "G1", "Pump", "2025-06-01", "Unplanned Repairs", "Draft")
    return data.put("Project Budgets", "G1", "Pump", 2025, 100, 200, 300, 40, 50, 6, 7, 80, 9000)


def emissions(x, heat):
    nox = 0.001 * x**2 + 0.1 * x + 5
    return nox * 2 + nox / 2000 * 300 + 4.76e-7 * heat * 40 * (300 + 0 + 300 + 500)  # SOx is below its first tier


PRICE = 1.02 * (5 + 4) / 2 + 0.891 / 0.99
HEAT = {50: 0.0001 * 50**3 + 0.01 * 50**2 + 8 * 50 + 100, 100: 100 + 100 + 800 + 100}
HEAT_80 = 0.99 * (100 + 9 * 80 + 50 * e**0.8)
BIDS = [
    ("M.1", "Plant", PRICE),
    ("M.2", "G1, hours ending 3 to 9", HEAT[50]),
    ("M.3", "Plant, CO", 500),
    ("M.3", "Plant, SOx", 0),
    ("M.4", "G1, hours ending 3 to 9", emissions(50, HEAT[50])),
    ("M.5", "G1, hours ending 3 to 9", 3.35 + emissions(50, HEAT[50]) / 50),
    ("M-1a", "G1, hours ending 3 to 9", round((HEAT[50] * PRICE + emissions(50, HEAT[50])) / 50 + 3.35, 2)),
    ("M-1a", "G1, hours ending 10 to 24", round((HEAT[100] * PRICE + emissions(100, HEAT[100])) / 100 + 3.35, 2)),
    ("M-1b", f"G2, {ALL_DAY}", round((HEAT_80 * PRICE + emissions(80, HEAT_80)) / 80 + 3.35, 2)),
    ("M-1a", f"CT, {ALL_DAY}", 251.68),  # 1,100 × 21.50 × 1.05 / 100 + 3.35 = 251.675
    ("M-2", f"Young 1, {ALL_DAY}", 3.35),
    ("M-2", f"Old 1, {ALL_DAY}", 17.35),
    ("M.6", "G1", 60),
    ("M.7", "G1", round((1000 / 60 + 1000 / 100) / 2, 2)),
    ("M.7", "G2", 10),  # thirty minutes' ramping would pass its capacity
    ("L.1", "Pump", ("2025",), 703),
    ("L.2", "Pump", ("2025",), 783),
]

WORKED = [Filed(cost_year, "2026-01-01", COST_YEAR), Filed(history, "2026-01-01", HISTORY), Filed(bidders, DAY, BIDS)]
