"""Generated contract years, each from a seed."""

import random

from rmr_desktop.contract.clock import Month
from tests.examples.gas import facility, gas_prices, unit

from .builder import Data


def generated_year(seed, year=2025):
    """Two gas Facilities. The units are more available than their targets, so the yearly caps bind."""
    chance, data = random.Random(seed), Data()
    for name in ("North", "South"):
        gas_prices(facility(data, name, chance.choice(("Coast", "Valley")), year=year), name, year)
    for row in data.sheets["Fuel Prices"].values():
        row[3] = round(chance.uniform(2, 9), 3)
    for name, at, condition in (("N1", "North", 1), ("N2", "North", 2), ("S1", "South", chance.choice((1, 2)))):
        unit(data, name, condition, at=at, year=year)
        terms = {"afrr": round(chance.uniform(1e6, 3e7), 2), "other_outage_hours": round(chance.uniform(500, 1500), 1)}
        data.put(
            "Unit Terms", name, year, **terms, max_starts=chance.randint(10, 40), max_mwh=chance.randint(9000, 40_000)
        )
        data.put("Capital Items", name, year, "CP", round(chance.uniform(1e4, 1e6), 2))
        run_unit(data, chance, name, year)
    for month in Month(year, 1).through(Month(year, 12)):
        data.put("Fuel Use", "North meter", str(month), chance.randint(60_000, 150_000))
        data.put("Fuel Use", "South meter", str(month), chance.randint(30_000, 75_000))
        data.put("Revenue Credits", "S1", str(month), chance.choice((0, 50_000, 4_000_000)))
        data.put("Imbalance", "North", str(month.last), chance.randint(0, 60_000), chance.choice("YN"))
    return data


def run_unit(data, chance, name, year):
    for month in Month(year, 1).through(Month(year, 12)):
        for day, ending in month.hours:
            running = chance.random() < 0.1
            metered = round(chance.uniform(20, 100), 3) if running else chance.choice((0, -0.4))
            requested = chance.choice((None, 60, 90)) if running else None
            hybrid, deficiency = (chance.choice((None, None, each)) if requested else None for each in (15, 0.4))
            limit = chance.choice((100,) * 12 + (55,))
            data.put("Hourly", name, str(day), ending, metered, limit, requested, hybrid, deficiency=deficiency)
        for day in chance.sample(month.days, 4):
            outcome = chance.choice(("Completed", "Completed", "Cancelled", "Failed"))
            data.put("Start-ups", name, f"{day} 06:00", chance.randint(1, 90), chance.choice("YYN"), outcome, 1.5)
