"""Choosing a certificate to sign with, and making one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QWidget

from rmr_desktop import actions
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.gui.state.preferences import Preferences
from rmr_desktop.gui.state.worker import Worker
from rmr_desktop.gui.widgets.basic import button, down, holding, line_edit
from rmr_desktop.gui.widgets.fitting import Wrapping
from rmr_desktop.gui.widgets.messages import tell

from .working import Working

if TYPE_CHECKING:
    from rmr_desktop.reports.signing import Signer

_KINDS = "Certificates (*.p12 *.pfx)"
_ABOUT = (
    "A certificate lets a reviewer tell that an invoice is yours, and unchanged. Keep its file and its password to "
    "yourself. A password that is lost cannot be found again."
)


def _secret(name: str) -> QLineEdit:
    (field := line_edit(name)).setEchoMode(QLineEdit.EchoMode.Password)
    return field


class NewCertificate(Working):
    def __init__(
        self, parent: QWidget, worker: Worker, preferences: Preferences, owner: str, then: Callable[[Path, str], object]
    ) -> None:
        super().__init__(parent, worker, "Make a certificate", _ABOUT, "&Make it…")
        self._preferences, self._then, self._parent = preferences, then, parent
        self.name, self.password, self.again = line_edit("Name", owner), _secret("Password"), _secret("Password again")
        self.body.addLayout(form := QFormLayout())
        for text, field in {"&Name": self.name, "&Password": self.password, "Password &again": self.again}.items():
            form.addRow(text, field)
        self.password.setFocus()

    def proceed(self) -> None:
        from rmr_desktop.reports.signing import SHORTEST_PASSWORD

        def done(fingerprint: str) -> None:
            self._then(out, password)
            told = "Give your reviewers its fingerprint, by telephone or letter, so that they can trust it."
            tell(self._parent, f"Saved {out.name}. {told}", fingerprint)

        name, password = self.name.text().strip(), self.password.text()
        if password != self.again.text() or len(password) < SHORTEST_PASSWORD:
            return self.complain(f"Type the same password twice, with at least {SHORTEST_PASSWORD} characters.")
        if chosen := self._preferences.ask_name(self, "Save the certificate", "Certificate.p12", _KINDS, False):
            out = chosen
            self.commit("Making the certificate", partial(actions.make_certificate, name, password, out), done)
        return None


class Signing(QWidget):
    """The certificate's place is remembered under `key`. Its password never is."""

    def __init__(self, worker: Worker, preferences: Preferences, key: str, owner: str) -> None:
        super().__init__()
        self._preferences, self._key = preferences, key
        self.wanted = QCheckBox("Si&gn it, so that a reviewer can tell who sent it")
        self.file, self.password = line_edit("Certificate", preferences.text(key)), _secret("Password")
        self.file.setPlaceholderText("A .p12 or .pfx file")
        self.password.setPlaceholderText("Its password")
        make = button("&Make one…", lambda: NewCertificate(self, worker, preferences, owner, self._take).open())
        fields = holding(Wrapping((self.file, 1), button("C&hoose…", self._choose), make, self.password))
        self.wanted.toggled.connect(fields.setVisible)
        self.wanted.setChecked(bool(self.file.text()))
        (layout := down(self.wanted, fields)).setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        fields.setVisible(self.wanted.isChecked())

    def _choose(self) -> None:
        if path := self._preferences.ask_file(self, "Choose a certificate", _KINDS):
            self._take(path, "")

    def _take(self, path: Path, password: str) -> None:
        self.file.setText(str(path))
        self.password.setText(password)
        self.password.setFocus()

    def opener(self) -> Callable[[], "Signer | None"]:
        """For the worker to call."""

        def open_it() -> "Signer | None":
            from rmr_desktop.reports.signing import Signer

            if is_wanted and not name:
                raise RmrError("Choose a certificate, or make one, or clear the box that says to sign it.")
            return Signer(Path(name), password) if is_wanted else None

        is_wanted, name, password = self.wanted.isChecked(), self.file.text().strip(), self.password.text()
        self._preferences.keep(self._key, name if is_wanted else "")
        return open_it
