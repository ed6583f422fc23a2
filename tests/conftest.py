import gc
import os
from itertools import count

import pytest
from click.testing import CliRunner
from hypothesis import settings

from rmr_desktop.cli import main

from .support.desk import desk, unprinted  # noqa: F401
from .support.meters import bench  # noqa: F401

os.environ["QT_QPA_PLATFORM"] = "offscreen"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_settings(tmp_path, monkeypatch):
    monkeypatch.setattr("rmr_desktop.reviewing.trust.user_config_path", lambda *args, **kwargs: tmp_path / "settings")


@pytest.fixture
def rmr():
    """Run the command, and hold it to an exit code."""

    def run(*arguments, exits=0):
        result = CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
        assert result.exit_code == exits, result.output
        return result

    return run


@pytest.fixture
def book(tmp_path):
    return tmp_path / "test.rmr"


@pytest.fixture
def load(rmr, book, tmp_path):
    """Import some test data into `book`, as a workbook."""

    def run(data, name="inputs.xlsx", exits=0, options=()):
        return rmr("import", book, data.write(tmp_path / name), *options, exits=exits)

    return run


@pytest.fixture
def issue(rmr, tmp_path):
    """Import test data into a book of its own, and give the PDF and the workbook of its one invoice."""
    names = (tmp_path / f"invoice-{n}" for n in count())

    def run(data, *options, month="2025-01"):
        (folder := next(names)).mkdir()
        rmr("import", folder / "book.rmr", data.write(folder / "inputs.xlsx"))
        rmr("invoice", folder / "book.rmr", "--month", month, "--out", folder / "out", *options)
        return sorted((folder / "out").iterdir())

    return run


def pytest_collection_finish():
    """Collecting garbage as often as Python would takes a good part of the whole run."""
    gc.freeze()
    gc.set_threshold(100_000)


def pytest_collection_modifyitems(items):
    """The longest tests go first, so that no worker is left waiting on one at the end."""
    items.sort(key=lambda item: item.path.name != "test_workbook.py")
