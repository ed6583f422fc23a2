"""Offering a backup in place of a book that is damaged or gone."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from rmr_desktop import actions
from rmr_desktop.gui.state.worker import Worker
from rmr_desktop.gui.widgets.messages import confirm, tell


def offer_backup(parent: QWidget, worker: Worker, path: Path, trouble: str, reopen: Callable[[], object]) -> None:
    def restored(said: list[str]) -> None:
        reopen()
        tell(parent, said[0], "\n\n".join(said[1:]))

    def offer(backup: Path | None) -> None:
        if backup is None:
            tell(parent, f"{trouble} It has no sound backup beside it, so restore a copy of your own.")
            return
        restore = partial(worker.run, "Restoring", partial(actions.restore, path, str(backup)), restored)
        confirm(parent, f"{trouble} Restore it from its latest sound backup, {backup.stem}?", "Restore", restore)

    worker.run("Checking the backups", partial(actions.latest_sound_backup, path), offer, topic="backups")
