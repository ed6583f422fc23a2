from rmr_desktop import actions, reviewing
from tests.examples import gas
from tests.support.audited import issue, running


def test_from_a_folder_of_invoices_to_the_owners_dispute(start, load, book, tmp_path):
    data, days = running(0, last=2)
    load(data)
    for month in (1, 2):
        issue(book, month)
    (meter := tmp_path / "iso.csv").write_text(f"Unit,Date,Hour Ending,Metered MWh\nG1,{days[2]},10,80\n")

    reviewer = start()
    reviewer.choose_files(tmp_path / "invoices")
    reviewer.click("Audit a folder of invoices…")
    assert "2 invoices: no findings" in reviewer.sees()
    reviewer.choose_files(meter)
    reviewer.click("Compare with my data…")
    reviewer.click("Compare")
    assert [row[3:] for row in reviewer.table("Findings")] == [["67.00", "Open"]]  # 20 MWh at $3.35
    assert reviewer.table("Differences") == [[f"G1, {days[2]} hour ending 10", "Metered MWh", "100", "80", "67.00"]]
    reviewer.fill({"Comment on the finding": "Our meter has 80"})
    reviewer.click("Dispute")
    reviewer.tab("Invoices and their lines")
    reviewer.select("Its lines", 1)
    reviewer.fill({"Comment on the line": "Why so much?"})
    reviewer.press("Ctrl+W")
    reviewer.choose_files(saved := tmp_path / "mine.rmrreview")
    reviewer.click("Save it…")

    reviewer.select("Recent files", 0)
    reviewer.type("\n")
    assert reviewer.window.held.path == saved and reviewer.table("Findings")[0][4] == "Disputed"
    reviewer.click("Write the answer…")
    reviewer.fill({"From": "The ISO", "People who know of the claims": "Settlements", "Dated": "2025-03-20"})
    reviewer.choose_files(tmp_path / "answer")
    reviewer.click("Write it…")
    reviewer.click("OK")
    reviewer.window.hide()

    owner = start()
    owner.choose_files(book)
    owner.click("Open a book…")
    owner.page("Billing")
    owner.tab("Disputes")
    owner.choose_files(*(tmp_path / "answer").glob("*.pdf"))
    owner.click("Open a reviewer's answer…")
    assert "Our meter has 80" in owner.sees() and "Why so much?" in owner.sees()
    owner.click("Record the dispute")
    assert owner.table("Disputes")[0][:5] == ["1", "RMR-00002", "67.00", "withheld", "open"]
    owner.click("Preview its corrections…")
    assert "change 1" in owner.sees()
    owner.click("Import")
    assert [change.after - change.before for each in actions.moved(book) for change in each.changes] == [-60, -6, -1]


def test_an_owner_makes_a_certificate_and_a_reviewer_trusts_it(opened, book, tmp_path):
    user = opened(gas.one_unit())
    user.click("Issue the invoice…")
    user.click("Sign it, so that a reviewer can tell who sent it")
    user.click("Make one…")
    user.fill({"Password": "a password", "Password again": "a password"})
    user.choose_files(tmp_path / "ours.p12")
    user.click("Make it…")
    user.click("OK")
    user.fill({"Password": "another"})
    user.click("Issue")
    assert "password is wrong" in user.sees()
    user.fill({"Password": "a password"})
    user.click("Issue")
    user.click("OK")
    (pdf,) = (tmp_path / "Invoices").glob("*.pdf")
    user.choose_files(pdf)
    user.press("Ctrl+R")
    user.click("Trust its certificate…")
    user.click("Trust it")
    assert "You have chosen to trust" in reviewing.verify(pdf).signed
    assert "a password" not in (tmp_path / "settings.ini").read_text()
