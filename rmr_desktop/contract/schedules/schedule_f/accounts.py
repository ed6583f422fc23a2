"""Schedule F, Article II: which part of the formula each FERC account goes to, and what is left out."""

from collections.abc import Mapping
from enum import StrEnum
from typing import NamedTuple, TypeVar

from rmr_desktop.contract.inputs.sheets.costs import CostBalance, Election, Function, Treatment

T = TypeVar("T")


class Heading(StrEnum):
    """In the order of the formula."""

    FUEL = "Fuel"
    STEAM = "Steam Production O&M"
    HYDRO = "Hydro Production O&M"
    OTHER_POWER = "Other Power Generation O&M"
    PURCHASED = "Purchased Power"
    SUPPLY = "Other Power Supply Expenses"
    TRANSMISSION = "Transmission O&M"
    DISTRIBUTION = "Distribution O&M"
    GENERAL = "Administrative and General"
    DEPRECIATION = "Depreciation and Amortization"
    TAXES = "Taxes Other Than Income Taxes"
    REVENUE = "Revenue Credits"
    ITC = "ITC Amortization"
    PLANT = "Gross Plant Investment"
    RESERVE = "Depreciation Reserve"
    CWIP = "Construction Work in Progress"
    PHFU = "Plant Held for Future Use"
    TAX_CREDITS = "Deferred Income Taxes, Credit Balances"
    TAX_DEBITS = "Deferred Income Taxes, Debit Balances"
    STOCKS = "Fuel Stocks"
    MATERIALS = "Plant Materials and Supplies"
    PREPAYMENTS = "Prepayments"
    DEFERRED = "Unamortized Deferred Costs"


H = Heading
PRODUCTION = H.FUEL, H.STEAM, H.HYDRO, H.OTHER_POWER, H.PURCHASED, H.SUPPLY
O_AND_M = *PRODUCTION, H.TRANSMISSION, H.DISTRIBUTION, H.GENERAL
NEED_EXPLAINING = 105, 186, 501, 547, 555, 561, 927
_ALLOWANCES = 509
_ACCOUNTS = {
    H.FUEL: "501 547",
    H.STEAM: "500 502-515",
    H.HYDRO: "535-545",
    H.OTHER_POWER: "546 548-554",
    H.PURCHASED: "555",
    H.SUPPLY: "556-557",
    H.TRANSMISSION: "560-573",
    H.DISTRIBUTION: "580-598",
    H.GENERAL: "920-935",
    H.DEPRECIATION: "403-407",
    H.REVENUE: "451 453-456",
    H.PLANT: "101 102 106 114 301-303 310-316 330-336 340-346 350-373 389-399",
    H.RESERVE: "108 111 115",
    H.CWIP: "107",
    H.PHFU: "105",
    H.TAX_CREDITS: "255 281-283",
    H.TAX_DEBITS: "190",
    H.STOCKS: "151",
    H.MATERIALS: "154 163",
    H.PREPAYMENTS: "165",
    H.DEFERRED: "186",
}
_PLANT_ACCOUNTS = {
    Function.PRODUCTION: "310-316 330-336 340-346",
    Function.TRANSMISSION: "350-359",
    Function.DISTRIBUTION: "360-373",
    Function.GENERAL: "301-303 389-399",
}
BY_FUNCTION = H.DEPRECIATION, H.PLANT, H.RESERVE, H.TAX_CREDITS, H.TAX_DEBITS


def _by_number(accounts: Mapping[T, str]) -> dict[int, T]:
    spans = ((value, span) for value, listed in accounts.items() for span in listed.split())
    return {number: value for value, span in spans for number in range(int(span[:3]), int(span[-3:]) + 1)}


_HEADINGS, _FUNCTIONS = _by_number(_ACCOUNTS), _by_number(_PLANT_ACCOUNTS)
_SUBACCOUNTS = {"408.1": H.TAXES, "411.4": H.ITC}
_EXCLUDED = {
    Treatment.RETAIL: "it arises only from retail sales",
    Treatment.FERC_CHARGES: "it is an assessment under 18 CFR 382.201",
    Treatment.DUES: "it is association dues",
    Treatment.ADVERTISING: "it is general advertising",
    Treatment.PX: "it is a PX Administration charge",
    Treatment.SFAS_109: "it comes of adopting SFAS No. 109",
    Treatment.RECOVERED: "it is recovered elsewhere under the agreement",
    Treatment.EXCLUDED: "the Owner excludes it",
}
_FITS = {
    Treatment.VARIABLE: (*PRODUCTION[1:], H.GENERAL),
    Treatment.FIXED_FUEL: (H.FUEL,),
    Treatment.EMISSIONS: O_AND_M[1:],
    Treatment.STARTUP: O_AND_M[1:],
}


class Placed(NamedTuple):
    """A balance, and either its heading or why it is left out."""

    row: CostBalance
    heading: Heading | None
    why: str = ""
    unmarked: bool = False
    """Whether it is left out for want of a mark or a subaccount, which the Owner may have overlooked."""

    @property
    def number(self) -> int:
        return int(self.row.account[:3])

    @property
    def treatment(self) -> Treatment | None:
        return self.row.treatment or (Treatment.EMISSIONS if self.number == _ALLOWANCES else None)

    @property
    def function(self) -> Function | None:
        return _FUNCTIONS.get(self.number) or self.row.function

    @property
    def misfit(self) -> bool:
        """Whether its Treatment cannot apply to its account."""
        return self.heading is not None and self.treatment in _FITS and self.heading not in _FITS[self.treatment]

    @property
    def needs_election(self) -> bool:
        return self.row.treatment not in _EXCLUDED and (self.number == 255 or self.row.account[:5] == "411.4")


def place(row: CostBalance, election: Election | None) -> Placed:
    number, short = int(row.account[:3]), row.account[:5]
    heading = _SUBACCOUNTS.get(short) or _HEADINGS.get(number)
    if row.treatment in _EXCLUDED:
        return Placed(row, None, _EXCLUDED[row.treatment])
    if short == "930.1":
        return Placed(row, None, _EXCLUDED[Treatment.ADVERTISING])
    if heading is None:
        return Placed(row, None, "the formula does not take this account", row.account in ("408", "411"))
    if (number in (114, 115, 405, 406, 407) or short == "101.1") and row.treatment is not Treatment.APPROVED:
        return Placed(row, None, f"it is not marked {Treatment.APPROVED}", unmarked=True)
    if heading is H.CWIP and row.treatment is not Treatment.POLLUTION_CONTROL:
        return Placed(row, None, f"it is not marked {Treatment.POLLUTION_CONTROL}", unmarked=True)
    wanted = election
    if heading is H.ITC:
        wanted = Election.FLOW_THROUGH
    elif number == 255:
        wanted = Election.RATE_BASE
    return (
        Placed(row, heading) if election is wanted else Placed(row, None, f"the Owner did not elect Section {wanted}")
    )
