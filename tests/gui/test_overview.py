"""What the window says at a glance."""

import pytest

from rmr_desktop import actions
from rmr_desktop.gui.widgets.table_view import TableView
from rmr_desktop.progress import Cancelled
from tests.examples import gas
from tests.support.desk import condenser

from .user import cells


def test_each_month_has_its_state_and_the_next_step_leads_there(user, desk, load):
    for month, day in (("2025-01", "2025-02-10"), ("2025-02", "2025-03-10"), ("2025-03", "2025-04-10")):
        desk.issue(month, "estimated", day)
    desk.pay(1, 744_000, "2025-03-12")
    desk.charge("2025-03", -250)
    user.choose_files(desk.book)
    user.click("Open a book…")
    assert [[row[1], *row[3:]] for row in user.table("Months")[:4]] == [
        ["Paid", "744,000.00", "744,000.00", "–", "–"],
        ["Overdue", "672,000.00", "672,000.00", "–", "672,000.00"],
        ["Changed since", "742,750.00", "743,000.00", "-250.00", "743,000.00"],
        ["Ready", "720,000.00", "–", "–", "–"],
    ]
    assert "Overdue\n$1,415,000.00" in user.sees() and "Next: April 2025 is ready, at $720,000.00." in user.sees()
    user.click("Issue it…")
    assert user.table("What will be issued")[0][-1] == "720,000.00"


def test_a_line_leads_to_the_hours_that_make_it(opened):
    user = opened(gas.one_unit().put("Hourly", "G1", *gas.TEN, metered=50, requested=50))
    user.page("Invoice")
    user.tab("Level 2: Units")
    assert not user.window.invoice.invoice.explained.isVisible()
    user.select("Invoice table", "Variable O&M Cost", 2)
    user.type("\n")
    view = user.widget("Invoice table")
    assert [user.table("Invoice table")[n][:2] for n in view.rows_in_view()] == [["2025-01-07", "10"]]
    assert (
        user.window.invoice.invoice.chart.isVisible()
        and "is given" not in user.window.invoice.invoice.derivation.topLevelItem(0).text(2)
    )


def test_restoring_shows_what_would_change(opened, load):
    load(condenser(last="2025-01"), "first.xlsx")
    user = opened(condenser(last="2025-01").put("Hourly", "C1", "2025-01-01", 1, availability=99))
    user.page("History")
    user.tab("Backups")
    assert "Hours from January 2025" in user.table("Backups")[0][-1]
    user.click("Restore this backup…")
    assert "99 → 100" in user.sees()


def test_the_curve_says_what_it_burns(opened):
    user = opened(gas.one_unit())
    user.page("Contract")
    user.select("Owner, Facilities and units", "G1")
    user.tab("Schedule C")
    user.fill({"A": "0", "B": "0", "C": "10", "D": "0"})
    user.type("\t")
    assert "At 100.0 MW it burns 1,000.0 MMBtu an hour: 10,000 Btu/kWh." in user.sees()


@pytest.mark.parametrize(
    ("page", "action", "figure"),
    [
        ("Overview", "overview_of", "744,000.00"),
        ("Billing", "standing", "744,000.00"),
        ("Filings", "annual_papers", "C1"),
    ],
)
def test_a_page_whose_work_is_cancelled_shows_no_figures_until_asked_again(
    user, desk, load, monkeypatch, page, action, figure
):
    def cancelled(*_):
        raise Cancelled

    def sees():
        tables = (cells(each) or each.in_place_of_rows for each in user.visible(TableView))
        return "\n".join([user.sees(), *map(str, tables)])

    desk.issue("2025-01", "estimated", "2025-02-10")
    user.choose_files(desk.book)
    user.click("Open a book…")
    user.page(page)
    assert figure in sees()
    with monkeypatch.context() as patch:
        patch.setattr(actions, action, cancelled)
        user.press("F5")
    assert "Press F5" in sees()
    assert not any(each in sees() for each in (figure, "$0.00", "No unit is under", "No invoice", "Working"))
    user.press("F5")
    assert figure in sees() and "Press F5" not in sees()
