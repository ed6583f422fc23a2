"""A year of honest invoices, and the means to forge one of them as a dishonest Owner with this program could."""

import json
import random
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from rmr_desktop import actions
from rmr_desktop.billing.contents import Contents
from rmr_desktop.contract.clock import Month
from rmr_desktop.contract.kinds import InvoiceKind
from rmr_desktop.reports.pdf import invoice_pdf
from rmr_desktop.reviewing.invoice_file import open_invoice
from tests.examples import gas

from .builder import Data


def running(seed, last=12):
    """G1 earns $1,000 an hour up to $8,000,000, which it reaches in November, and $3.35 a MWh beside its fuel.

    Each month it runs for one hour, at 100 MW, on the day that is returned for that month.
    """
    chance, months = random.Random(seed), Month(2025, 1).through(Month(2025, last))
    data, days = gas.one_unit(months=list(map(str, months))), {}
    for month in months:
        days[month.number] = day = str(chance.choice([each for each in month.days[9:25] if each.weekday() in (1, 2)]))
        data.put("Hourly", "G1", day, "10", 100, requested=100).put("Fuel Use", "Plant meter", str(month), 900)
    for quarter in ("2025-01", "2025-04", "2025-07", "2025-10", "2026-01"):
        data.put("Interest Rates", quarter, 7.3)  # 0.02% a day
    return data, days


def issue(book, number, kind=InvoiceKind.ESTIMATED, day=None):
    """Its PDF."""
    month = Month(2025, number)
    day = day or month.plus(1).first.replace(day=10)
    return actions.issue(book, month, kind, day, book.parent / "invoices").paths[0][0]


def honest_year(folder: Path, seed):
    """February is corrected by $5,000 after its Adjusted invoice, which May's worksheet trues up."""
    data, days = running(seed)
    actions.import_files(book := folder / "book.rmr", [data.write(folder / "inputs.xlsx")])
    files = {number: issue(book, number) for number in (1, 2, 3)}
    files["2a"] = issue(book, 2, InvoiceKind.ADJUSTED, date(2025, 4, 12))
    files[4] = issue(book, 4)
    actions.import_files(book, [Data().put("Other Charges", "G1", "2025-02", "Fee", 5000).write(folder / "fee.xlsx")])
    files[5] = issue(book, 5)
    files["4a"] = issue(book, 4, InvoiceKind.ADJUSTED, date(2025, 6, 20))
    return files | {number: issue(book, number) for number in range(6, 13)}, days


def forged(path, data=id, bill=lambda each: each):
    """A PDF that agrees with itself. `data` changes its JSON in place, and `bill` gives another bill."""
    document = json.loads((contents := open_invoice(path).contents).as_json())
    data(document["data"])
    invoice = Contents.read(json.dumps(document).encode()).recompute()
    lines = {(each.facility, each.unit, each.line): each.amount for each in Contents.of(invoice, date.min).lines}
    own = replace(invoice.bill.own, now=sum(lines.values(), Decimal(0)), lines=lines)
    invoice = replace(invoice, bill=bill(replace(invoice.bill, own=own)))
    return invoice_pdf(invoice, Contents.of(invoice, contents.prepared))


def set_cell(data, sheet, heading, value):
    table = data["sheets"][sheet]
    table["rows"][0][0][table["columns"].index(heading)] = value


def shift_brought(data, words, by):
    (row,) = [each for each in data["brought_forward"] if words in each[2]]
    row[4] = str(Decimal(row[4]) + by)


def set_hour(data, day, values):
    table = data["sheets"]["Hourly"]
    (row,) = [row for row, *_ in table["rows"] if row[1:3] == [day, 10]]
    for heading, value in values.items():
        row[table["columns"].index(heading)] = value
