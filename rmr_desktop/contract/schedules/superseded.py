"""What earlier editions of the rules did otherwise. It is kept to work out their invoices, and must never change."""

from dataclasses import replace

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.editions import CURRENT, Edition
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from rmr_desktop.contract.lines import Line
from rmr_desktop.contract.scopes.facility import UnitMonth
from rmr_desktop.formula import Term

from .schedule_d import payments
from .schedule_d.startups import prepaid_cost


def _a_twelfth_each_month(unit: UnitMonth) -> Term:
    monthly = prepaid_cost(unit) * unit.term(UnitTerms.max_starts) / 12
    return monthly if unit.days_under(1) == unit.month.days else monthly * payments.condition_1_share(unit)


_FIRST = Edition(
    1,
    {
        payments.prepaid_startup.build: _a_twelfth_each_month,
        payments.prepaid_days: lambda unit: unit.days_under(1),
        payments.closes: lambda unit: False,
    },
    {
        a.PREPAID_MONTHLY: replace(
            a.PREPAID_MONTHLY, text="The year's Prepaid Start-up Charge is billed in twelve equal parts."
        ),
        a.PART_MONTH: replace(
            a.PART_MONTH,
            text="When a Condition or a Capital Item changes, each hour and Start-up is paid on the terms of its own "
            "day, and the caps and counters run on. The Prepaid Start-up Charge is prorated by days under Condition 1, "
            "and an item joins the surcharge cap in the month in which it takes effect.",
        ),
        a.TRUE_UP: replace(
            a.TRUE_UP,
            text="An Adjusted invoice bills the change from what was billed before, and any unpaid part of that stays "
            "owing on its own invoice. Later changes and dispute refunds go on a May or December Estimated invoice, or "
            "the Final Invoice.",
            standing=a.LATER,
        ),
    },
    "Edition 2 of the rules corrects Schedule D for a term that starts or ends within a year, and for a change of "
    "Condition (Assumptions A59 to A62).",
    (Line.PREPAID_STARTUP, Line.STARTUP_ADJUSTMENT, Line.STARTUP),
)

EDITIONS = {each.number: each for each in (_FIRST, CURRENT)}
