"""Messages name the sheets of a workbook. In the window they name its own pages instead."""

import re

from rmr_desktop.billing.checklist import COLLECTING, MONTH_SHEETS
from rmr_desktop.contract.inputs.columns import Record
from rmr_desktop.contract.inputs.sheets import SHEETS

_BY_NAME = {each.sheet: each for each in SHEETS}
_NAMES = "|".join(sorted(map(re.escape, _BY_NAME), key=len, reverse=True))
_MENTION = re.compile(rf"(?<!, )\b(?:(on|to) )?(?:the ({_NAMES}) sheet|[Ss]heet ({_NAMES}))\b(?!, row)")
_TABS = {
    "Owner": "Owner",
    "Facility": "Facilities|Facility Changes",
    "Schedule A": "Units|Unit Changes|Lead Times|Lead Time Changes|Monthly Limits",
    "Schedule B": "Unit Terms|Capital Items|Condition Changes|Filed Charges|Filed Capital Charges",
    "Schedule C": "Rates|Gas Indices|Gas Index Changes|Heat Input|Emission Curves|Emission Factors|Emission Fees|"
    "Opening Tons|Geothermal Fields",
    "Schedule D": "Start-up Terms",
    "Schedule O": "Substitute Equations|Other Readings|Confirmed Assumptions|Confidential Data",
    "Schedule P": "Limitation Periods",
    "Opening balances": "Unit Opening Balances|Facility Opening Balances",
}
_TAB_OF = {_BY_NAME[name]: tab for tab, names in _TABS.items() for name in names.split("|")}


def page_of(sheet: type[Record]) -> str:
    if sheet in MONTH_SHEETS:
        return "Month"
    return "Billing" if sheet in COLLECTING else "Filings" if sheet.filing else "Contract"


def where_is(sheet: type[Record]) -> str:
    return f"{page_of(sheet)} › {_TAB_OF.get(sheet, sheet.sheet)}"


def in_the_window(text: str) -> str:
    """A file's own sheet, which comes after its name and a comma, is left as it is."""
    return _MENTION.sub(lambda found: f"{'under ' if found[1] else ''}{where_is(_BY_NAME[found[2] or found[3]])}", text)
