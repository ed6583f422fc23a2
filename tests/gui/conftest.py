import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QLocale, QSettings
from PySide6.QtGui import QDesktopServices

from rmr_desktop.gui.shell.window import MainWindow
from tests.support.desk import condenser

from .user import User


@pytest.fixture
def start(qtbot, tmp_path, monkeypatch):
    """Start the application, on a computer in the United States. A second start has the first one's settings."""
    users = []

    def run():
        window = MainWindow(QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat))
        window.resize(1366, 700)
        window.show()
        users.append(user := User(window, qtbot, monkeypatch))
        monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: not user.opened.append(url.toLocalFile()))
        user.wait()
        return user

    monkeypatch.setattr(QLocale, "system", lambda: QLocale("en_US"))
    monkeypatch.setattr("rmr_desktop.gui.widgets.messages.user_log_path", lambda *args, **kwargs: tmp_path)
    monkeypatch.setattr("rmr_desktop.gui.shell.opening.user_data_path", lambda *args, **kwargs: tmp_path)
    yield run
    for user in users:
        user.window.shut_down()
        user.window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # or each test would style all those before it


@pytest.fixture
def user(start):
    return start()


@pytest.fixture
def opened(user, load, book):
    """Import test data into a book, and open it."""

    def run(data):
        load(data)
        user.choose_files(book)
        user.click("Open a book…")
        user.page("Month")
        return user

    return run


@pytest.fixture
def hours(opened):
    user = opened(condenser(last="2025-01"))
    user.tab("Data")
    return user
