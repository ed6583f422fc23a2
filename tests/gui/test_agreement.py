from rmr_desktop import actions
from rmr_desktop.contract.inputs.sheets.changes import LeadTimeChange
from rmr_desktop.contract.inputs.sheets.terms import LeadTime
from tests.contract.scopes.test_dated_terms import billed, february  # noqa: F401
from tests.examples import readings


def test_a_reading_is_priced_and_then_used(opened):
    user = opened(readings.hybrid())
    before = user.window.book.worked.invoices[0].total.amount.value
    user.page("Readings")
    assert user.table("Other readings")[1] == ["A7", "A7(a) Hybrid MWh count in full", "531.50"]
    user.select("Other readings", 1)
    user.click("Use this reading…")
    user.type("Section 1\n")
    assert str(user.window.book.worked.invoices[0].total.amount.value - before) == "531.50"
    assert ["A7", "Our reading, in place of A7(a)", "-531.50"] in user.table("Other readings")
    user.select("Other readings", 0)
    user.click("Confirm ours…")
    user.type("Section 2\n")
    assert "In use: A7(a) from January 2025. Confirmed: A4." in user.sees()


def test_a_term_with_no_date_asks_from_when(user, billed):  # noqa: F811
    def change_the_lead_time(hours):
        user.window.go_to(user.window.book.records.under(LeadTime)[1].cite(LeadTime.hours).place)
        user.wait()
        user.type(f"{hours}\n")
        assert "From when, or is this a correction?" in user.sees()

    user.choose_files(billed.book)
    user.click("Open a book…")
    change_the_lead_time(3)
    user.click("Cancel")
    change_the_lead_time(4)
    user.click("Save the change")
    assert str(february(billed)["startup"].amount) == "948.80"
    user.press("Ctrl+Z")
    assert not user.window.book.records.under(LeadTimeChange)
    change_the_lead_time(4)
    user.click("It is a correction: work every month out again, issued ones too")
    user.click("Save the change")
    assert [str(each.month) for each in actions.moved(billed.book)] == ["2025-01"]
