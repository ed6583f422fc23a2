"""Every reading that the contract's text does not settle. Schedule O item 10 has them printed in Notes."""

from rmr_desktop.formula import Assumption

ASSUMED = "Assumed"
LATER = "Later edition"

ASSUMPTIONS: list[Assumption] = []


def _assume(number: str, text: str, standing: str = ASSUMED) -> Assumption:
    ASSUMPTIONS.append(Assumption(number, text, standing))
    return ASSUMPTIONS[-1]


CLOCK = _assume(
    "A1",
    "The Contract Year is the calendar year, and each Settlement Period is an hour of Pacific prevailing time. "
    "The day on which clocks go forward has no hour ending 3; when they go back, the repeated hour is numbered 25.",
)
ROUNDING = _assume(
    "A2",
    "Only the lines of the invoice are rounded: once, to the cent, with halves going away from zero. "
    "Totals, and amounts billed in earlier months, add up rounded lines.",
)
YEAR_TO_DATE = _assume(
    "A3",
    "Earlier months are recomputed on the data now held to give the year-to-date figures. "
    "A correction to an earlier month belongs on that month's invoice and is not billed here.",
)
UNIT_OFF = _assume(
    "A4",
    "A unit whose meter reads zero or less for an hour is off. It has no generation, heat input or emissions in "
    "that hour, and a negative reading is not subtracted from anything.",
)
BILLABLE = _assume(
    "A5",
    "Unless the Owner enters it, an hour's Billable MWh is the requested energy that was delivered, less Hybrid "
    "MWh. Requested MWh takes in ramping energy and, under Condition 2, bids cleared under Schedule M.",
)
SERVICE_HOURS = _assume(
    "A6",
    "Unless the Owner enters another figure, an hour with requested or billable energy is one Service Hour, and "
    "any other hour counts its Motoring Hours.",
)
COUNTED_MWH = _assume("A7", "Counted MWh is all Billable MWh and half of Hybrid MWh.")
COUNTED_STARTS = _assume(
    "A8",
    "A dispatched Start-up counts as one when completed, as its committed fraction when the ISO cancels it, and "
    "not at all when it fails.",
)
LIMIT_ABOVE_CAPACITY = _assume(
    "A9", "No hour is paid for more than the Maximum Net Dependable Capacity, whatever its Unit Availability Limit."
)
PENALTY = _assume(
    "A10",
    "The penalty for an hour is the Owner's Deficiency Factor under Section 8.5 times the hourly penalty rates. "
    "An hour with no factor is flagged, but not penalized, if delivery fell below 97% of the request and more "
    "than 2 MW short.",
)
START_FUEL_ONLY = _assume(
    "A11",
    "Only Start-up fuel (Equation D-1a) is taken out of a Fuel Meter's cost. Equation C1-2 also names D-1b, "
    "but that is electric power and does not pass through the meter.",
)
PUBLICATION_DATES = _assume(
    "A12",
    "Gas Daily, NGI and Btu Daily prices are averaged over the two publication dates in Table C1-8, rather than "
    "taken from the single dates in the notes below that table.",
)
HOLIDAYS = _assume(
    "A13",
    "When no index is published for a date, the prices on either side of it stand in, provided that each is no "
    "more than four days away.",
)
IMBALANCE_BASE = _assume(
    "A14",
    "The imbalance tiers are measured against the Facility's unrounded billed fuel cost, or zero if that is negative.",
)
IMBALANCE_SHARE = _assume(
    "A15",
    "Units share the fuel imbalance charge as they share fuel. In a month with no ISO heat input, the Facility's "
    "thermal RMR units share it equally.",
)
OTHER_FUEL = _assume(
    "A16",
    "A unit bears Other Fuel Cost in the proportion of its Billable MWh to all thermal generation at the Facility.",
)
BILLING_CYCLE = _assume(
    "A17", "The calendar month is used as the power supplier's billing cycle in working out the Energy Price."
)
CANCELLED_START = _assume("A18", "The whole cost of a cancelled Start-up is prorated, labor included.")
PREPAID_MONTHLY = _assume("A19", "The year's Prepaid Start-up Charge is billed in equal monthly parts.")
ADJUSTMENT_SIGN = _assume(
    "A20", "A Start-up that cost less than was prepaid is credited to the ISO, and one that cost more is charged."
)
START_AT_LIMIT = _assume(
    "A21",
    "A Start-up that begins while Counted Start-ups are below the maximum is paid wholly under Schedule D, and "
    "any later one wholly under Schedule G.",
)
FILED_CHARGES = _assume(
    "A22", "Hourly charges and penalty rates that the Owner has filed with FERC govern over the computed ones."
)
OIL_PRICE = _assume(
    "A23",
    "A distillate or jet price more than seven days old is treated as missing. The diesel index converts to MMBtu as "
    "No. 2 Distillate, and a barrel is 42 gallons.",
)
OIL_HOURS = _assume(
    "A24",
    "A unit burns one fuel in an hour, and a Start-up is priced at the fuel of the hour in which it began. Emissions "
    "in an hour on oil use the same curves and factors as on gas.",
)
SEVEN_TERMS = _assume(
    "A25",
    "The hourly emissions cost is RECLAIM credits plus the fees on five pollutants. Sulfur dioxide trading credits are "
    "billed only as an Other Charge.",
    LATER,
)
POLLUTANT_FEES = _assume(
    "A26", "The fees on organic gases, SOx, PM and CO are charged on the ISO Unit Hourly Cap Heat Input."
)
FACILITY_TONS = _assume(
    "A27", "The tons that decide a fee tier are those of all the Facility's thermal units, RMR or not."
)
CROSSING_HOUR = _assume(
    "A28",
    "In the hour when the year's generation passes the Minimum Annual Generation, steam is paid for the share of that "
    "hour's generation that lies above it.",
)
FIELD_CAPACITY = _assume(
    "A29",
    "The eight-hour periods behind a Field Capacity start on any hour, and are the five that do not overlap and have "
    "the greatest total. Until June's hours are in, the Field Capacity of July to December stands for the year.",
)
EXCESS_ADDER = _assume(
    "A30",
    "A hydro, pumped storage or condenser Start-up beyond the maximum earns the whole adder even if cancelled, and is "
    "paid alike under Options A and B.",
)
RESERVE = _assume(
    "A31",
    "The 20% limit on the ISO's carry-forward is measured on the Monthly Reserved MWh of the months that remain, "
    "before any reduction under item 5.",
)
CREDIT_CARRY = _assume(
    "A32",
    "Revenue credits cannot take a Facility's invoice below zero. What is unused is carried to later months of the "
    "same Contract Year.",
    LATER,
)
CREDIT_SHARES = _assume(
    "A33",
    "Credit unused at the end of the Contract Year is shared among the units by their credits of the year, and falls "
    "under the Condition that each unit then has.",
)
CREDIT_LAPSES = _assume(
    "A34", "The Condition 1 part of that credit lapses. The Condition 2 part may be refundable.", LATER
)
OUTAGE_CREDIT = _assume(
    "A35",
    "Long-term outage hours that were scheduled but not taken are credited to the ISO at that year's Hourly "
    "Availability Charge and Hourly Capital Item Charges.",
    LATER,
)
OUTAGE_CHARGES = _assume("A36", "Where those charges changed during the year, the ones on its last day are used.")
PART_YEAR = _assume(
    "A37",
    "In a Contract Year that starts or ends part way, the AFRR, Target Available Hours and Contract Service Limits "
    "apply as entered, without proration. Nothing is paid or counted for days outside the term.",
)
PART_MONTH = _assume(
    "A38",
    "When a Condition or a Capital Item changes, each hour and Start-up is paid on the terms of its own day, and the "
    "caps and counters run on. An item joins the surcharge cap in the month in which it takes effect.",
)
IMBALANCE_ALLOCATION = _assume(
    "A39",
    "An eligible imbalance charge is allocated to Nonmarket Transactions, less any part that the Owner assigns to the "
    "market. The Owner bears all others.",
)
NOTICES = _assume(
    "A40",
    "An hour with no Requested MWh or Availability MW of its own takes them from the notices, each weighted by the "
    "part of the hour that it covers. Where notices overlap, the one that began later governs.",
)
DUE_DATES = _assume(
    "A41",
    "Payment is due on the 30th day after the Estimated or Adjusted invoice is submitted, or on the next Business Day. "
    "A revised invoice takes the place of the unrevised one, keeps its due date, and must arrive 9 days before it.",
    LATER,
)
BUSINESS_DAYS = _assume("A42", "Business Days are Monday to Friday, other than Federal Reserve holidays.")
TRUE_UP = _assume(
    "A43",
    "An Adjusted invoice bills the change from what was billed before, and any unpaid part of that stays owing on its "
    "own invoice. Later changes and dispute refunds go on a May or December Estimated invoice, or the Final Invoice. "
    "After that they go on a Supplemental invoice.",
)
INTEREST = _assume(
    "A44",
    "A change bears interest, either way, from the due date of the month's Estimated invoice to that of the invoice "
    "that bills it. A year has 365 days, the last day counts but not the first, and interest is rounded once.",
)
SMALL_AMOUNTS = _assume(
    "A45", "At the Owner's election, an invoice for less than $10 either way is set to zero.", LATER
)
COST_YEAR_HOURS = _assume(
    "A46",
    "Where a Cost Year's figures are taken from the hours, net generation adds up every reading, negative ones too, "
    "and a unit is in service in each hour with generation. Generation below zero gives no share and no expense.",
)
COMMON_COSTS = _assume(
    "A47",
    "A balance that is assigned to no unit is shared among all the Facility's units, RMR or not, on the basis elected "
    "in Schedule A. The Form 1 comparison uses the Cost Year's shares, generation and rate of return.",
)
ACCOUNT_SIGNS = _assume(
    "A48",
    "Each account is entered as positive in its usual sense. So revenues, reserves and Accounts 255 and 281 to 283 "
    "reduce the revenue requirement, and Account 190 adds to it.",
)
WORKING_CASH = _assume("A49", "Fuel and purchased power are taken out of O&M before it is divided by eight.")
EMISSION_ACCOUNTS = _assume(
    "A50",
    "Emissions costs and non-fuel Start-up costs are the O&M balances that the Owner marks as such. Account 509, "
    "Allowances, counts as emissions unless it is marked otherwise.",
)
THREE_VARIABLE_COSTS = _assume(
    "A51",
    "As Section 6(F) is written, non-fuel Start-up costs are not a variable cost. They stay in the Annual Fixed "
    "Revenue Requirement, although Annual Fixed O&M Expenses leaves them out.",
)
FILED_ROUNDING = _assume(
    "A52",
    "A figure that becomes a term or a bid is rounded once: dollars, bids, hours and MWh to two places, and rates and "
    "prices to four.",
)
OTHER_OUTAGES = _assume(
    "A53",
    "Where they are taken from the hours, Other Outage Hours add up the share of capacity that was unavailable in each "
    "hour outside a Long-term Planned Outage. Article 1, which defines them, is not in our copy.",
)
PREPAID_PRICES = _assume("A54", "The simple average of the Hourly Fuel Prices is over hours, on the unit's usual fuel.")
RESERVE_MONTHS = _assume(
    "A55",
    "A month's reserve is the mean of that same month in the three years before, for the units that are under the "
    "contract on any day of it. The reserve is filed before the last December has ended, so until the book has that "
    "month, the three Decembers before it stand in.",
)
BID_PRICES = _assume(
    "A56",
    "A bid uses each index's last price dated before the day on which it is submitted, whatever its Basis. That "
    "price must be from the week before. The transportation rate and other rates are those of the operating day.",
)
BID_THRESHOLDS = _assume(
    "A57",
    "The emissions fee tier, and whether steam is paid, are judged for the whole day on the tons and generation that "
    "are metered at its start.",
)
ANCILLARY_BID = _assume(
    "A58",
    "The Ancillary Services bid is the mean of its two terms. The highest Ramp Rate is over all load ranges, manual "
    "and AGC.",
)
LATE_START = _assume(
    "A59",
    "A term that starts after January 1 spreads the whole Prepaid Start-up Charge over the months from its start to "
    "December. A part month counts as its share of days.",
)
UNUSED_PREPAID = _assume(
    "A60",
    "A unit that moves from Condition 1 to 2 credits its unused Prepaid Start-ups at the Prepaid Start-up Cost, on the "
    "first invoice after the move.",
    LATER,
)
CLOSING_CHARGE = _assume(
    "A61",
    "That invoice is the one for the month in which the move takes effect, and it bills the rest of the year's Prepaid "
    "Start-up Charge too. A term that ends before December 31 is closed in the same way, in its last month.",
)
NO_LATE_PREPAYMENT = _assume(
    "A62",
    "A unit that moves from Condition 2 to 1 has no Prepaid Start-up Charge for the rest of that year, and each of its "
    "Start-ups is paid by Equation D-1.",
    LATER,
)
LATE_INTEREST = _assume(
    "A63",
    "An amount paid late bears interest from its due date to its payment. Payments go to principal first, and the "
    "interest is billed once the principal is settled.",
)
