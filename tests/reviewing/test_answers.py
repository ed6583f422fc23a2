import json

import pytest

from rmr_desktop import actions
from rmr_desktop.billing import claim
from rmr_desktop.contract.clock import Month
from rmr_desktop.reviewing.answer_file import is_answer, open_answer
from tests.examples import gas
from tests.support.audited import issue, running
from tests.support.paths import FIXTURES
from tests.support.spreadsheets import sheets

PARTIES = "--from", "The ISO", "--people", "=Settlements <desk>", "--date", "2025-03-20"


@pytest.fixture
def review(rmr, load, book, tmp_path):
    """The reviewer's meter has 90 MWh in January, and their notices an outage of 30 MW in one hour of February."""
    data, days = running(0, last=2)
    load(data)
    for month in (1, 2):
        issue(book, month)
    own = data.put("Hourly", "G1", days[1], "10", 90).put("Hourly", "G1", "2025-02-03", "4", 0, 70)
    saved = tmp_path / "a.rmrreview"
    said = rmr("audit", tmp_path / "invoices", "--against", own.write(tmp_path / "own.xlsx"), "--save", saved, exits=1)
    assert "2 invoices: 2 findings. Taken together, $333.50 too much." in said.stdout
    return saved


def test_an_answer_becomes_a_dispute_whose_corrections_give_what_was_claimed(rmr, review, book, tmp_path):
    out = tmp_path / "answer"
    assert "Still open: 2" in rmr("answer", review, "--dispute", 1, *PARTIES, "--out", out, exits=1).output
    remark = "--remark", "RMR-00002", "O&M", "Show the rate"
    rmr("answer", review, "--accept", 2, "--comment", 1, "See our meter", *remark, "--date", "2025-03-20", "--out", out)
    letter, workbook = sorted(out.iterdir())
    assert open_answer(letter) == open_answer(workbook) and is_answer(letter) and is_answer(workbook)
    assert sheets(workbook)["Claims"][1][3] == 33.5

    rmr("pay", book, 1, "--amount", "748817.00", "--date", "2025-03-12")
    said = rmr("claim", book, letter, "--dry-run").stdout
    assert all(
        each in said for each in ("33.50 in dispute, paid under protest 2025-03-12", "See our meter", "Show the rate")
    )
    assert "Recorded dispute 1, over RMR-00001" in rmr("claim", book, workbook).stdout
    assert "already in the book" in rmr("claim", book, letter, exits=1).output
    assert "2025-04-03" in rmr("calendar", book, "--as-of", "2025-03-21").stdout  # the response, in 14 days

    rmr("corrections", book, 1, "--out", tmp_path / "c.xlsx")
    rmr("import", book, tmp_path / "c.xlsx")
    totals = [actions.view_month(book, Month(2025, n)).invoices()[0].total.amount.value for n in (1, 2)]
    assert list(map(str, totals)) == ["748783.50", "676817.00"]


def test_an_answer_is_untrusted(rmr, review, book, tmp_path):
    rmr("answer", review, "--dispute", "all", *PARTIES, "--out", tmp_path / "answer")
    letter, _ = sorted((tmp_path / "answer").iterdir())
    text = open_answer(letter).as_json()
    with pytest.raises(ValueError, match="has been changed"):
        claim.Claim.read(text.replace(b'"33.50"', b'"3350.00"'))
    document = json.loads(text)
    document["data"]["items"][0][7] = [["Owner", ["Fictional Owner"], "Account Number", None, "1", False]]
    with pytest.raises(ValueError, match="which a claim may not"):
        claim.Claim.read(json.dumps(document).encode())

    rmr("import", other := tmp_path / "other" / "other.rmr", gas.one_unit().write(tmp_path / "other.xlsx"))
    issue(other, 1)
    assert "about no invoice that this book has issued" in rmr("claim", other, letter, exits=1).output
    assert "not a reviewer's answer" in rmr("claim", book, FIXTURES / "invoice-6.pdf", exits=1).output
    review.write_bytes(review.read_bytes()[:-900])
    assert "cannot be opened as a review" in rmr("audit", review, exits=1).output


def test_the_first_formats_still_open(rmr):
    assert str(open_answer(FIXTURES / "answer-1.xlsx").total) == "66.48"  # 10 MWh, and 6.622 MMBtu over the fuel cap
    assert "1 finding. Taken together, $66.48 too much" in rmr("audit", FIXTURES / "review-1.rmrreview", exits=1).stdout
