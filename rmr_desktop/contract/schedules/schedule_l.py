"""Schedule L-1: a project's budget."""

from rmr_desktop.contract.inputs.records import Records
from rmr_desktop.contract.inputs.sheets.plant import Unit
from rmr_desktop.contract.inputs.sheets.projects import ProjectBudget, ProjectRequest
from rmr_desktop.contract.scopes.month import Numeric
from rmr_desktop.contract.scopes.year import YearScope
from rmr_desktop.formula import Axis, Input, Term, across, equation

COSTS = ProjectBudget.columns[ProjectBudget.labor.index : ProjectBudget.overhead.index + 1]


class Budget(YearScope):
    def __init__(self, records: Records, request: ProjectRequest) -> None:
        super().__init__(records, request.dated.year, request.project, records.by_key(Unit)[request.unit,].facility)
        self.rows = records.under(ProjectBudget, *request.key)
        self.axis = Axis("budget years", ("Year",), [(str(row.year),) for row in self.rows])

    def column(self, column: Numeric) -> Input:
        return self.listed(column, self.axis, self.rows)


@equation("L.1", "Total Cost", "$", yearly=True)
def total_cost(budget: Budget) -> Term:
    return across("kinds of cost", map(budget.column, COSTS))


@equation("L.2", "Total Expenditures", "$", yearly=True)
def total_expenditures(budget: Budget) -> Term:
    return total_cost(budget) + budget.column(ProjectBudget.tax)
