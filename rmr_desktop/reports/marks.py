"""Flagging confidential figures in a table, or taking them out of it."""

from dataclasses import replace

from rmr_desktop.billing import Invoice

from .tables import Cell, Row, Table

FLAG = " †"
WITHHELD = "withheld"


def statement(invoice: Invoice) -> str | None:
    """What the letter and the Notes say about confidential data."""
    if not (kinds := "; ".join(invoice.secrets.kinds)):
        return None
    if invoice.redacted:
        return (
            f"This is a redacted copy. It leaves out these kinds of data, all that is worked out from them other than "
            f"the lines, and the notes on the month's data: {kinds}. It is not a Completed invoice under Schedule O."
        )
    return (
        f"The Owner considers these kinds of data confidential, under Section 12.5 and Schedule N: {kinds}. "
        "They, and the figures worked out from them, are marked †."
    )


def marked(table: Table, invoice: Invoice) -> Table:
    """For tables whose rows are figures. Level 3, whose columns are, marks its own."""
    secrets = invoice.secrets
    if not secrets.kinds:
        return table

    def is_secret(cell: Cell) -> bool:
        return cell.term is not None and cell.term in secrets

    def mark(row: Row) -> Row:
        name, *others = row.cells
        flagged = name._replace(text=name.text + (FLAG if any(map(is_secret, others)) else ""))
        if not invoice.redacted:
            return Row([flagged, *others], row.style)
        # Even a line's own workings would give its terms away.
        return Row([name._replace(worked=""), *(Cell(WITHHELD) if is_secret(c) else c for c in others)], row.style)

    def is_hidden(row: Row) -> bool:
        return invoice.redacted and any(cell.step and cell.step.term.axis in secrets.axes for cell in row.cells)

    return replace(table, rows=[mark(row) for row in table.rows if not is_hidden(row)])
