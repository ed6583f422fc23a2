"""Each other reading, on a book where it matters: what it adds to the month, worked out from the plant's figures.

A Start-up after 10 hours offline costs 597.60 in fuel and 1,300 in power. Gas is 4.98, and a MWh earns 3.35 more.
"""

from rmr_desktop.contract.readings import Other
from tests.support.builder import Data

from .gas import DAY, ELEVEN, NOON, TEN, facility, one_unit, unit
from .other_units import FEES, oil_prices, scaqmd, water

START = 597.60 + 1300


def ran(condition=2, requested=100, **more):
    data = one_unit(condition).put("Hourly", "G1", *TEN, 100, requested=requested, **more)
    return data.put("Fuel Use", "Plant meter", "2025-01", 1000)


def with_other_fuel():
    data = ran(requested=60).put("Hourly", "G1", *NOON, -20)
    return data.put("Facility Months", "Plant", "2025-01", other_fuel=1000)


def asked_an_hour_early():
    return ran().put("Hourly", "G1", DAY, "9", requested=50).put("Unit Terms", "G1", 2025, max_hours=1)


def noticed_from_half_past():
    data = ran(requested=None).put("Hourly", "G1", *TEN, 50).put("Hourly", "G1", *ELEVEN, 100)
    data.put("Unit Terms", "G1", 2025, max_hours=1)
    return data.put("Dispatch Notices", "G1", f"{DAY} 09:30", f"{DAY} 11:00", 100)


def hybrid():
    return ran(hybrid=40).put("Unit Terms", "G1", 2025, max_mwh=70)


def started(data, *outcomes, name="G1"):
    for day, outcome in enumerate(outcomes, 7):
        data.put("Start-ups", name, f"2025-01-0{day} 08:00", 10, "Y", outcome, 2.5)
    return data


def one_start_allowed(*outcomes):
    return started(one_unit().put("Unit Terms", "G1", 2025, max_starts=1), *outcomes)


def hydro(condition):
    data = unit(facility(Data()), "H1", condition, "Hydro").idle("H1", "2025-01", 100)
    data.put("Monthly Limits", "H1", "2025-01", 250).put("Start-up Terms", "H1", 2025, labor_normal=150)
    return started(data, "Cancelled", "Failed", name="H1")


def on_distillate():
    data = oil_prices(ran()).put("Hourly", "G1", *TEN, fuel="Distillate").put("Fuel Use", "Plant meter", "2025-01", 0)
    return data.put("Oil Use", "Plant meter", "2025-01", "No. 2 Distillate", 100)


def reserve(carried):
    """The limit is 20% of 600 MWh, or of the 400 that are left."""
    data = one_unit(1).put("Facilities", "Plant", air_basin="San Diego")
    data.put("Limitation Periods", "Plant", 2025, "2025-01", "2025-02")
    data.put("Emission Reserve", "Plant", "2025-01", 1000, None, carried)
    return data.put("Emission Reserve", "Plant", "2025-02", 600, 200)


def last_years_outage():
    """100 hours were not taken in 2024, whose charge was 250 for 182 days and then 1,000 for 184."""
    data = unit(one_unit(), "G1", 1, year=2024).put("Unit Terms", "G1", 2024, other_outage_hours=524)
    return data.put("Condition Changes", "G1", "2024-07-01", 2).put("Outage Adjustments", "G1", 2024, 160, "2025-01")


def emissions(heat):
    return round(25 * 2 * 0.6 + 25 / 2000 * 700 * 0.6 + 4.76e-7 * heat * 0.6 * FEES, 2)


HALF_A_MWH = (0.6 * 4980 + 60 * 3.35) / 60 / 2
EXAMPLES = [
    (Other.NETTED, with_other_fuel, 1000 * 60 / 80 - 600),
    (Other.CONSTANT_AT_ZERO, ran, 4980 * 1122 / (1122 + 743 * 102) - 4980),
    (Other.DELIVERING, asked_an_hour_early, -(4980 + 335) / 2),
    (Other.DELIVERING, noticed_from_half_past, -(4980 + 150 * 3.35) / 150 * 100 / 2),
    (Other.HYBRID_IN_FULL, hybrid, 20 * HALF_A_MWH),
    (Other.HYBRID_NOT_AT_ALL, hybrid, -10 * HALF_A_MWH),
    (Other.CANCELLED_IS_ONE, lambda: one_start_allowed("Cancelled", "Completed"), 2 * START - START),
    (Other.CANCELLED_IS_NONE, lambda: one_start_allowed("Cancelled", "Cancelled", "Completed"), START - 2 * START),
    (Other.POWER_DEDUCTED, lambda: started(ran(), "Completed"), -(0.5 * 10 + 6) * 100),
    (Other.SINGLE_DATES, lambda: ran().put("Fuel Prices", "GD", "2025-01-08", None, 6), -0.5 * 1.02 * 1000),
    (Other.BY_BILLABLE, with_other_fuel, 1000 - 600),
    (Other.WHOLE_LABOR, lambda: hydro(1), 75),
    (Other.WHOLE_LABOR, lambda: hydro(2), 75),
    (Other.WHOLE_LABOR, water, 2 * 400 * (1 - 2 / 8)),
    (Other.PREPAID_AT_ONCE, lambda: one_unit(1), 4820 * 24 * 11 / 12),
    (Other.OPPOSITE_SIGN, lambda: started(one_unit(1), "Completed"), 2 * (4820 - START)),
    (Other.AVERAGED_FIRST, on_distillate, 100 * (2.76 * 42 + 118.65) / 2 - 579.6 * 20.5),
    (Other.EMISSIONS_HEAT, scaqmd, emissions(1050) - emissions(1122)),
    (Other.AFTER_REDUCTIONS, lambda: reserve(80), 0),
    (Other.WEIGHTED_BY_DAYS, last_years_outage, 100 * (1000 - (182 * 250 + 184 * 1000) / 366)),
    (Other.INSTALLMENTS, lambda: one_unit().put("Capital Items", "G1", 2025, "CP", 120_000), 10_000 - 744 * 15),
    (
        Other.INSTALLMENTS,
        lambda: one_unit(1).put("Capital Items", "G1", 2025, "CP", 120_000, None, "2025-01-22"),
        0.25 * (10_000 * 10 / 31 - 240 * 15),
    ),
]
