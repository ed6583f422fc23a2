"""The input sheets. Their names and headings are public: add to them, and rename none."""

from rmr_desktop.contract.inputs.columns import SHEETS

from . import (
    adjustments,
    changes,
    costs,
    emissions,
    invoicing,
    monthly,
    notices,
    oil,
    opening_balances,
    parties,
    payments,
    plant,
    projects,
    schedule_a,
    special_terms,
    terms,
)

_ORDER = [
    each.__name__
    for each in (
        plant,
        terms,
        changes,
        special_terms,
        schedule_a,
        emissions,
        opening_balances,
        invoicing,
        parties,
        monthly,
        notices,
        oil,
        adjustments,
        payments,
        costs,
        projects,
    )
]
SHEETS.sort(key=lambda sheet: _ORDER.index(sheet.__module__))

__all__ = ["SHEETS"]
