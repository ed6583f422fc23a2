"""Schedule F, Article II, Part B: the Annual Fixed Revenue Requirement and the Variable O&M Rate."""

from decimal import Decimal

from rmr_desktop.contract import assumptions as a
from rmr_desktop.contract.inputs.sheets.costs import CostYear, CostYearUnit, Function, Method, Treatment
from rmr_desktop.contract.inputs.sheets.schedule_a import Allocator
from rmr_desktop.contract.readings import Other
from rmr_desktop.formula import Equation, Term, across, equation, greater, subtotal, when

from .accounts import O_AND_M, PRODUCTION, Heading
from .cost_year import Accounts, Costs, Resource

H = Heading


@equation("F.1", "Annual Net Generation", "MWh", a.COST_YEAR_HOURS, yearly=True)
def net_generation(unit: Resource) -> Term:
    return unit.entered_or_metered(CostYearUnit.generation, "Metered MWh", lambda month: month.generation)


@equation("F.2", "Allocator", "", a.COST_YEAR_HOURS, yearly=True)
def allocator(unit: Resource) -> Term:
    match unit.accounts.allocator:
        case Allocator.MW:
            return unit.capacity
        case Allocator.MWH:
            return greater(0, net_generation(unit))
        case Allocator.SERVICE_HOURS:
            return unit.entered_or_metered(CostYearUnit.hours, "Hours Generating", lambda month: month.running_hours)


@equation("F.3", "Share of Common Costs", "", a.COMMON_COSTS, yearly=True)
def share(unit: Resource) -> Term:
    return allocator(unit) / across("the Facility's units", map(allocator, unit.accounts.units))


@equation("F.4", "Unit's Part of the Balance", "$", a.COMMON_COSTS, yearly=True)
def part(costs: Costs) -> Term:
    unit = costs.unit
    if len(unit.accounts.units) == 1:
        return costs.balances
    own = unit.marks("Its Own", unit.name)
    return costs.balances * (own + unit.marks("Shared", None) * share(unit) if unit.accounts.is_shared else own)


def _sum(costs: Costs, what: str, *headings: Heading, marked: Treatment | None = None) -> Term:
    included = enumerate(costs.accounts.included)
    return subtotal(
        part(costs), what, [n for n, each in included if each.heading in headings and marked in (None, each.treatment)]
    )


@equation("F.5", "Production O&M Expenses", "$", yearly=True)
def production(costs: Costs) -> Term:
    return _sum(costs, "Accounts 500 to 515 and 535 to 557", *PRODUCTION)


@equation("F.6", "Transmission O&M Expenses", "$", yearly=True)
def transmission(costs: Costs) -> Term:
    return _sum(costs, "Accounts 560 to 573", H.TRANSMISSION)


@equation("F.7", "Distribution O&M Expenses", "$", yearly=True)
def distribution(costs: Costs) -> Term:
    return _sum(costs, "Accounts 580 to 598", H.DISTRIBUTION)


@equation("F.8", "Administrative and General Expenses", "$", yearly=True)
def general(costs: Costs) -> Term:
    return _sum(costs, "Accounts 920 to 935", H.GENERAL)


@equation("F.9", "Total O&M Expenses", "$", yearly=True)
def total_om(costs: Costs) -> Term:
    return production(costs) + transmission(costs) + distribution(costs) + general(costs)


@equation("F.10", "Depreciation Expenses", "$", yearly=True)
def depreciation(costs: Costs) -> Term:
    return _sum(costs, "Accounts 403 to 407", H.DEPRECIATION)


@equation("F.11", "Taxes Other Than Income Taxes", "$", yearly=True)
def other_taxes(costs: Costs) -> Term:
    return _sum(costs, "Account 408.1", H.TAXES)


@equation("F.12", "Revenue Credits", "$", a.ACCOUNT_SIGNS, yearly=True)
def revenue_credits(costs: Costs) -> Term:
    return -_sum(costs, "Accounts 451 and 453 to 456", H.REVENUE)


@equation("F.13", "Operating Expenses", "$", yearly=True)
def operating(costs: Costs) -> Term:
    return total_om(costs) + depreciation(costs) + other_taxes(costs) + revenue_credits(costs)


@equation("F.14", "Gross Plant Investment", "$", yearly=True)
def gross_plant(costs: Costs) -> Term:
    return _sum(costs, "Accounts 101, 102, 106 and 114, or 301 to 399", H.PLANT)


@equation("F.15", "Depreciation Reserve", "$", a.ACCOUNT_SIGNS, yearly=True)
def reserve(costs: Costs) -> Term:
    return _sum(costs, "Accounts 108, 111 and 115", H.RESERVE)


@equation("F.16", "CWIP", "$", yearly=True)
def cwip(costs: Costs) -> Term:
    return _sum(costs, "pollution control in Account 107", H.CWIP)


@equation("F.17", "PHFU", "$", yearly=True)
def phfu(costs: Costs) -> Term:
    return _sum(costs, "Account 105", H.PHFU)


@equation("F.18", "ADIT", "$", a.ACCOUNT_SIGNS, yearly=True)
def adit(costs: Costs) -> Term:
    return _sum(costs, "Accounts 255 and 281 to 283", H.TAX_CREDITS) - _sum(costs, "Account 190", H.TAX_DEBITS)


@equation("F.19", "Total Annual Fuel Costs", "$", yearly=True)
def fuel(costs: Costs) -> Term:
    return _sum(costs, "Accounts 501 and 547", H.FUEL)


@equation("F.20", "Working Cash Allowance", "$", a.WORKING_CASH, yearly=True)
def working_cash(costs: Costs) -> Term:
    return (total_om(costs) - fuel(costs) - _sum(costs, "Account 555", H.PURCHASED)) / 8


@equation("F.21", "Working Capital", "$", yearly=True)
def working_capital(costs: Costs) -> Term:
    return _sum(
        costs, "Accounts 151, 154, 163, 165 and 186", H.STOCKS, H.MATERIALS, H.PREPAYMENTS, H.DEFERRED
    ) + working_cash(costs)


@equation("F.22", "Net Investment", "$", yearly=True)
def net_investment(costs: Costs) -> Term:
    return gross_plant(costs) - reserve(costs) + cwip(costs) + phfu(costs) - adit(costs) + working_capital(costs)


@equation("F.23", "Allowable Pre-Tax Rate of Return", "%", yearly=True)
def rate_of_return(accounts: Accounts) -> Term:
    if accounts.settings and accounts.settings.approved is not None:
        return accounts.read(CostYear.approved, *accounts.key)
    rise = accounts.read(CostYear.treasury, *accounts.key) - accounts.read(CostYear.base, *accounts.key)
    return Decimal("12.25") + Decimal("0.3") * greater(0, rise)


@equation("F.24", "Return and Income Tax Allowance", "$", yearly=True)
def allowance(costs: Costs) -> Term:
    accounts = costs.accounts
    earned = rate_of_return(accounts) / 100 * net_investment(costs)
    if not any(each.heading is H.ITC for each in accounts.included):
        return earned
    return earned + _sum(costs, "Account 411.4", H.ITC) / (1 - accounts.read(CostYear.tax_rate, *accounts.key))


@equation("F.25", "Total Annual Revenue Requirements", "$", yearly=True)
def revenue_requirement(costs: Costs) -> Term:
    return operating(costs) + allowance(costs)


@equation("F.26", "Annual Variable O&M Expenses", "$", yearly=True)
def variable_om(costs: Costs) -> Term:
    if costs.accounts.method is Method.INITIAL_RATE:
        return costs.unit.read(CostYearUnit.initial_rate, *costs.unit.key) * greater(0, net_generation(costs.unit))
    return _sum(costs, "production and A&G marked Variable", *O_AND_M, marked=Treatment.VARIABLE)


@equation("F.27", "Annual Variable Fuel Costs", "$", yearly=True)
def variable_fuel(costs: Costs) -> Term:
    return fuel(costs) - _sum(costs, "fuel marked Fixed Fuel", H.FUEL, marked=Treatment.FIXED_FUEL)


@equation("F.28", "Annual Emissions Costs", "$", a.EMISSION_ACCOUNTS, yearly=True)
def emissions(costs: Costs) -> Term:
    return _sum(costs, "Account 509 and O&M marked Emissions", *O_AND_M, marked=Treatment.EMISSIONS)


@equation("F.29", "Annual Non-Fuel Start-Up Costs", "$", a.EMISSION_ACCOUNTS, yearly=True)
def startup_costs(costs: Costs) -> Term:
    return _sum(costs, "O&M marked Start-up", *O_AND_M, marked=Treatment.STARTUP)


@equation("F.30", "Total Annual Variable Costs", "$", a.THREE_VARIABLE_COSTS, yearly=True)
def variable_costs(costs: Costs) -> Term:
    return variable_om(costs) + variable_fuel(costs) + emissions(costs)


@equation("F.31", "Annual Fixed O&M Expenses", "$", yearly=True)
def fixed_om(costs: Costs) -> Term:
    return total_om(costs) - variable_costs(costs) - startup_costs(costs)


@variable_costs.otherwise(Other.STARTUP_COSTS_OUT)
def _with_startup_costs(costs: Costs) -> Term:
    return variable_costs.build(costs) + startup_costs(costs)


@fixed_om.otherwise(Other.STARTUP_COSTS_OUT)
def _less_the_variable(costs: Costs) -> Term:
    return total_om(costs) - variable_costs(costs)


@equation("F.32", "Annual Fixed Revenue Requirement", "$", a.FILED_ROUNDING, places=2, yearly=True)
def afrr(costs: Costs) -> Term:
    return revenue_requirement(costs) - variable_costs(costs)


@equation("F.33", "Variable O&M Rate", "$/MWh", a.FILED_ROUNDING, places=4, yearly=True)
def om_rate(costs: Costs) -> Term:
    generation = net_generation(costs.unit)
    return when(generation > 0, variable_om(costs) / generation, 0)


BROKEN_DOWN = {
    depreciation: (H.DEPRECIATION, None),
    gross_plant: (H.PLANT, None),
    reserve: (H.RESERVE, None),
    adit: (H.TAX_CREDITS, H.TAX_DEBITS),
}
"""The figures that are given by function, each with the heading that it adds and any that it takes away."""


def of_function(costs: Costs, rule: Equation[Costs], function: Function | None) -> Term:
    def under(heading: Heading) -> Term:
        included = enumerate(costs.accounts.included)
        rows = [n for n, each in included if (each.heading, each.function) == (heading, function)]
        return subtotal(part(costs), f"{heading}, {function or 'no function'}", rows)

    added, taken = BROKEN_DOWN[rule]
    return under(added) - under(taken) if taken else under(added)


SECTIONS = {
    "Section 2. Operating Expenses": (
        production,
        transmission,
        distribution,
        general,
        total_om,
        depreciation,
        other_taxes,
        revenue_credits,
        operating,
    ),
    "Section 4. Net Investment": (
        gross_plant,
        reserve,
        cwip,
        phfu,
        adit,
        working_cash,
        working_capital,
        net_investment,
    ),
    "Sections 1(C) and 3. Revenue requirements": (allowance, revenue_requirement),
    "Section 6. Additional quantities": (
        fuel,
        variable_om,
        variable_fuel,
        emissions,
        variable_costs,
        startup_costs,
        fixed_om,
    ),
    "Section 1. The terms for the Contract Year": (afrr, om_rate),
}
SUBTOTALS = total_om, operating, net_investment, revenue_requirement, variable_costs, afrr, om_rate
MAJOR = (
    total_om,
    depreciation,
    other_taxes,
    revenue_credits,
    net_investment,
    allowance,
    revenue_requirement,
    variable_costs,
    afrr,
)
