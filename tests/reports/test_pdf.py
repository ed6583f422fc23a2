import io
import re
from datetime import date

import pytest
from pypdf import PdfReader

from rmr_desktop.billing.contents import Contents
from rmr_desktop.reports.outline import outline
from rmr_desktop.reports.pdf import invoice_pdf
from tests.examples import WORKED, gas


def text_of(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@pytest.fixture(scope="module")
def pdf():
    (invoice,) = gas.book().invoices()
    reader = PdfReader(io.BytesIO(invoice_pdf(invoice, Contents.of(invoice, date(2025, 2, 10)))))
    return reader, text_of(reader)


def test_every_page_is_numbered_and_marked_draft(pdf):
    _, pages = pdf
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert "DRAFT" in page


def test_bookmarks_and_contents_lead_to_the_sections_in_order(pdf):
    reader, pages = pdf
    marks = {each.title: reader.get_destination_page_number(each) for each in reader.outline if isinstance(each, dict)}
    names = [title.split(":")[0] for title in marks]
    assert names[:5] == ["Transmittal letter", "Level 0", "Level 1", "Level 2", "Level 3"]
    assert names[-2:] == ["Notes", "Formulas"]
    for title, page in list(marks.items())[1:]:
        assert pages[page].startswith(title.split(":")[0])
        assert f"{title} {page + 1}" in pages[0]


def test_level_2_gives_equation_amount_and_year_to_date(pdf):
    page = next(page for page in pdf[1] if page.startswith("Level 2: G1"))
    assert "Monthly Availability Payment B-2 185,500.00 0.00 185,500.00" in page
    assert f"{gas.G1_TOTAL:,.2f}" in page


@pytest.mark.parametrize("unit", ["G1", "G2", "G3"])
def test_level_3_has_every_hour_under_repeated_headings(pdf, unit):
    pages = [page for page in pdf[1] if f"Level 3: {unit}" in page and "Hour Ending" in page]
    hours = {hour for page in pages for hour in re.findall(r"2025-01-\d\d \d\d? ", page)}
    assert len(hours) == 744


def test_notes_list_only_the_assumptions_that_bear_on_the_invoice(pdf):
    assert "billed in equal monthly parts" in " ".join(pdf[1])
    assert "No index has a price for 2025-01-20" in " ".join(pdf[1])
    assert not any("twelve equal" in each.text for each in gas.one_unit(2).invoices()[0].assumptions)


@pytest.mark.parametrize("worked", WORKED, ids=lambda worked: worked.build.__name__)
def test_no_cell_is_blank_and_every_term_is_shown(worked):
    for invoice in worked.invoices:
        tables = [table for chapter in outline(invoice) for part in chapter.parts for table in part.tables()]
        cells = [cell for table in tables for row in table.rows if row.style.name != "HEADING" for cell in row.cells]
        assert all(cell.text for cell in cells)
        shown = {cell.step.term for cell in cells if cell.step}
        assert [term.name for term in invoice.terms if term not in shown and term.values] == []


def test_each_utility_gets_its_own_file_with_names_as_typed(rmr, load, book, tmp_path):
    data = gas.one_unit().put("Facilities", "Plant", "A/B")
    gas.gas_prices(gas.facility(data, "<b>Peña</b> &amp; Łódź 発電", "A:B"), "<b>Peña</b> &amp; Łódź 発電")
    gas.unit(data, "=1+1", 2, at="<b>Peña</b> &amp; Łódź 発電").idle("=1+1", "2025-01", 50)
    load(data.put("Units", "=1+1", meter="M").put("Fuel Use", "M", "2025-01", 0))
    rmr("invoice", book, "--month", "2025-01", "--out", tmp_path / "out")
    second, first = (" ".join(text_of(PdfReader(path))) for path in sorted((tmp_path / "out").glob("*.pdf")))
    assert "A/B" in first and "$744,000.00" in first
    assert "Peña" not in first and "372,000.00" not in first
    assert "<b>Peña</b> &amp; Łódź 発電" in second and "Level 2: =1+1" in second
    assert "G1" not in second
