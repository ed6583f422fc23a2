"""An invoice file from someone else: whether it holds up, its drill-down, and a comparison with another."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabWidget, QWidget

from rmr_desktop import actions, reviewing
from rmr_desktop.files import write_all
from rmr_desktop.formula.render import dollars
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.state.worker import Worker
from rmr_desktop.gui.views.comparison import COMPARABLE, ComparisonView
from rmr_desktop.gui.views.invoice_view import InvoiceView
from rmr_desktop.gui.views.ranking_view import RankingView
from rmr_desktop.gui.widgets.banner import Banner
from rmr_desktop.gui.widgets.basic import across, button, down, holding, label, say
from rmr_desktop.gui.widgets.fitting import Pages, Wrapping
from rmr_desktop.gui.widgets.messages import confirm, tell_saved
from rmr_desktop.gui.widgets.table_view import TableView, Tones
from rmr_desktop.gui.widgets.theme import Tone
from rmr_desktop.reports.tables import Style, Table, heading_row, money, text_row
from rmr_desktop.reviewing.trust import is_trusted, set_trust
from rmr_desktop.reviewing.verifying import MOST_LISTED, Verdict


def _findings(verdict: Verdict) -> tuple[Table, Tones]:
    contents = verdict.contents
    rows = [heading_row("The file", 2), text_row("Total as written", money(contents.total))]
    if verdict.invoice:
        rows.append(text_row("Total worked out again from its own data", money(verdict.invoice.total.amount.value)))
    if bill := contents.bill:
        rows.append(text_row(f"Amount due on {bill.due}", money(contents.amount_due)))
    rows.append(text_row("Data fingerprint", contents.fingerprint))
    rows += [text_row(each, "") for each in (verdict.signed, *verdict.remarks)]
    tones = {}
    for kind, faults in ((kind, faults) for kind, faults in verdict.faults.items() if faults):
        tones[len(rows), 0] = Tone.BAD
        more = [f"and {len(faults) - MOST_LISTED:,} more"] if len(faults) > MOST_LISTED else []
        rows += [heading_row(kind, 2), *(text_row(each, "") for each in faults[:MOST_LISTED] + more)]
    rows.append(heading_row("Schedule O item 3, a Completed invoice", 2))
    for item, answer in verdict.checklist:
        tones[len(rows), 1] = {"yes": Tone.GOOD, "NO": Tone.BAD}.get(answer, Tone.QUIET)
        rows.append(text_row(item, answer.capitalize()))
    return Table("", ("Check", "Result"), "wr", rows), tones


def _lines(verdict: Verdict) -> Table:
    rows = [text_row(each.facility, each.unit, each.line.title, money(each.amount)) for each in verdict.contents.lines]
    rows.append(text_row("Total", "", "", money(verdict.contents.total), style=Style.TOTAL))
    return Table("", ("Facility", "Unit", "Line", "Amount ($)"), "llwr", rows)


class ReviewPage(QWidget):
    help = "Reviewing"

    def __init__(self, worker: Worker, preferences: Preferences) -> None:
        super().__init__()
        self._worker, self._preferences = worker, preferences
        self.verdict: Verdict | None = None
        self.heading, self.amount = label(points=5, bold=True), label(points=5, bold=True, wrap=False)
        self.result = Banner(bold=True)
        self.compare = button("&Compare with another file…", self._choose_other)
        self.save = button("&Save the report…", self._save_report)
        self.findings, self.lines = TableView("Result of the check"), TableView("The lines as written")
        self.invoice, self.comparison = InvoiceView(preferences), ComparisonView()
        self.basis, self.limits = label(points=-1, tone=Tone.QUIET), label(points=-1, tone=Tone.QUIET)
        self.trust = button("", self._change_trust)
        self.drill, self.compared, self.tabs = Pages(), Pages(), QTabWidget()
        self.drill.addWidget(self.invoice)
        self.drill.addWidget(self.lines)
        hint = label(
            "Compare it with another version of this invoice, or with your own figures in the export's layout."
        )
        hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.compared.addWidget(
            holding(down(None, hint, across(None, button("Choose the other file…", self._choose_other), None), None))
        )
        self.compared.addWidget(self.comparison)
        self.tabs.tabBar().setAccessibleName("Part of the review")
        self.tabs.addTab(holding(down(self.findings, self.limits), 6), "Verification")
        self.tabs.addTab(holding(down(self.basis, (self.drill, 1)), 6), "Invoice")
        self.tabs.addTab(holding(down(self.compared), 6), "Comparison")
        self.readings = RankingView()
        self.tabs.addTab(holding(down(self.readings), 6), "Other readings")
        self.tabs.currentChanged.connect(self._price_readings)
        layout = down(
            Wrapping((self.heading, 1), self.amount),
            Wrapping((self.result, 1), self.trust, self.save, self.compare),
            (self.tabs, 1),
        )
        layout.setContentsMargins(10, 10, 10, 10)
        self.setLayout(layout)

    def show_verdict(self, verdict: Verdict) -> None:
        self.verdict, contents, bill = verdict, verdict.contents, verdict.contents.bill
        kind = f"{bill.kind.words} invoice {bill.label}" if bill else "Draft invoice"
        self.heading.setText(f"{kind} for {contents.month.title}: {contents.utility}")
        self.amount.setText(dollars(money(contents.amount_due)))
        if verdict.passed and verdict.unchecked:
            self.result.say(f"Passed in part. Not checked: {'; '.join(verdict.unchecked)}.")
        elif verdict.passed:
            self.result.say(f"Passed. {verdict.path.name} agrees with its own data.", Tone.GOOD)
        else:
            self.result.say(
                f"Failed. {verdict.path.name} did not pass, for the reasons under Verification.",
                Tone.BAD,
            )
        self._show_findings(verdict)
        self.drill.setCurrentIndex(verdict.invoice is None)
        if verdict.invoice:
            self.invoice.show_invoice(verdict.invoice)
            say(
                self.basis,
                "These figures are worked out from the file's data, and may not be those that it shows.",
                Tone.BAD,
            )
        else:
            self.lines.show_table(_lines(verdict))
            say(self.basis, "The file lacks the data to be worked out again, so only its lines can be shown.", Tone.BAD)
        self.basis.setVisible(not verdict.passed)
        self._worker.forget(self.readings)
        self.readings.show_ranking(
            "Pricing each reading…" if verdict.invoice else "The file cannot be worked out again."
        )
        self.compared.setCurrentIndex(0)
        self.tabs.setCurrentIndex(0)

    def _show_findings(self, verdict: Verdict) -> None:
        self.findings.show_table(*_findings(verdict))
        self.limits.setText(verdict.not_proved)
        self.trust.setVisible(verdict.signer is not None)
        self.trust.setText(
            "Stop &trusting it" if verdict.signer and is_trusted(verdict.signer) else "&Trust its certificate…"
        )

    def _price_readings(self) -> None:
        if self.readings.isVisible() and self.readings.ranking is None and self.verdict and self.verdict.invoice:
            work = partial(actions.rank_for_invoice, self.verdict.invoice)
            self._worker.run("Pricing the readings", work, self.readings.show_ranking, topic=self.readings)

    def _change_trust(self) -> None:
        def change() -> None:
            self._worker.run("Saving", partial(set_trust, signer, not trusts), lambda _: self._show_findings(verdict))

        assert self.verdict is not None and self.verdict.signer is not None
        verdict, signer, trusts = self.verdict, self.verdict.signer, is_trusted(self.verdict.signer)
        question = "Anyone can make a certificate in any name. Has the Owner confirmed this fingerprint to you?"
        change() if trusts else confirm(self, question, "Trust it", change, f"{signer.name}\n{signer.fingerprint}")

    def _choose_other(self) -> None:
        if other := self._preferences.ask_file(self, "Compare with", COMPARABLE):
            self.compare_with(other)

    def compare_with(self, other: Path) -> None:
        def show(comparison: reviewing.Comparison) -> None:
            if self.verdict is verdict:
                self.comparison.show_comparison(comparison)
                self.compared.setCurrentWidget(self.comparison)
                self.tabs.setCurrentIndex(2)

        if verdict := self.verdict:
            self._worker.run("Comparing", partial(reviewing.compare, verdict.path, other), show, topic=self)

    def _save_report(self) -> None:
        assert self.verdict is not None
        text = "\r\n".join([*self.verdict.report(), ""]).encode("utf-8-sig", errors="replace")
        if path := self._preferences.ask_name(
            self, "Save the report", f"{self.verdict.path.stem} check.txt", "Text (*.txt)"
        ):
            self._worker.run("Saving", lambda: write_all({path: text}), partial(tell_saved, self))
