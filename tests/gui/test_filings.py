"""The yearly work in the window."""

from rmr_desktop import actions
from rmr_desktop.contract.inputs.sheets.terms import UnitTerms
from tests.examples.annual import BY_HAND, cost_year
from tests.support.desk import condenser


def test_a_cost_year_is_completed_followed_saved_and_adopted(opened, book, tmp_path):
    data = cost_year().put("Cost Years", "Plant", 2025, base=None).put("Confidential Data", "Unit Terms", "Y")
    user = opened(data.put("Confidentiality Agreements", "Coast", "N-1", "2024-01-01"))
    user.page("Filings")
    user.fill({"Contract Year": "2026"})
    names = user.widget("Document")
    user.fill({"Document": names.itemText(names.count() - 1)})
    assert "Treasury Yield at Settlement is missing" in user.table("What is left out, or needs a look")[0][2]
    user.select("What is left out, or needs a look", 0)
    user.click("Go to it")
    user.type("5.1\n")

    user.tab("Documents")
    user.fill({"Document": "Schedule F Information Package 2026"})
    assert user.table("Document table")[0][3] == f"{BY_HAND['G1']['F.32']:,.2f}"
    user.select("Document table", 0, 3)
    assert user.widget("How the selected figure was worked out").topLevelItem(0).text(0).startswith("[F.32]")
    user.choose_files(tmp_path / "out")
    user.click("Save this…")
    assert "may go to: Coast (N-1, 2024-01-01)" in user.sees()
    user.click("Save in full")
    assert sorted(each.suffix for each in (tmp_path / "out").iterdir()) == [".pdf", ".xlsx"]
    user.click("OK")

    user.click("Adopt as terms…")
    assert user.table("Derived terms")[0] == ["G1, 2026", "AFRR", "8,000,000", f"{BY_HAND['G1']['F.32']:,.2f}"]
    user.click("Adopt")
    assert float(actions.read_year(book).records.get(UnitTerms, "G2", 2026).afrr) == BY_HAND["G2"]["F.32"]


def test_a_request_is_filled_in_approved_delayed_and_removed(opened):
    user = opened(condenser(last="2025-01"))

    def total():
        user.page("Month")
        said = user.sees()
        user.page("Filings")
        return said.partition("Ready to issue: ")[2].split()[0]

    user.page("Filings")
    user.tab("Projects")
    user.click("New request…")
    user.fill({"Unit": "C1", "Project": "Pump", "Request Covers": "Unplanned Capital Items"})
    user.click("Finish")
    user.fill({"Status": "Approved"})
    assert "An approved Capital Item is billed." in user.sees()
    user.fill({"In-Service Date": "2025-01-22", "Annual Capital Item Cost, $": "80000\n"})
    assert total() == "$746,400.00"
    user.click("New progress report…")
    user.fill({"Current In-Service Date": "2025-01-31"})
    user.click("Finish")
    assert total() == "$744,240.00"
    user.select("Requests and reports", 0)
    user.click("Remove…")
    user.click("Remove")
    assert total() == "$744,000.00"
