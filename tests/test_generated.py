"""If one of these fails, run `python -m tests.generate`."""

import io

import openpyxl
import pytest

from rmr_desktop.reports.templates import TEMPLATES, template

from .generate import PAGES, ROOT, page


@pytest.mark.parametrize("name", PAGES)
def test_reference_page_is_current(name):
    assert (ROOT / "docs" / name).read_text(encoding="utf-8").split() == page(name).split()


def contents(file):
    return [
        (
            sheet.title,
            list(sheet.values),
            [(rule.formula1, rule.prompt) for rule in sheet.data_validations.dataValidation],
        )
        for sheet in openpyxl.load_workbook(file)
    ]


@pytest.mark.parametrize("name", TEMPLATES)
def test_template_is_current(name):
    assert contents(ROOT / "templates" / name) == contents(io.BytesIO(template(TEMPLATES[name])))
