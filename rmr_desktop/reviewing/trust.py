"""The certificates that this reviewer has chosen to trust. They are kept with the user's settings."""

import json
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_config_path

from rmr_desktop.billing.untrusted import in_fours
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import write_all


class Certificate(NamedTuple):
    name: str
    digest: str
    """Its SHA-256."""

    @property
    def fingerprint(self) -> str:
        return in_fours(self.digest)

    def __str__(self) -> str:
        return f"{self.name} (certificate {self.fingerprint})"


def _store() -> Path:
    return user_config_path("RMR Desktop", appauthor=False) / "trusted certificates.json"


def trusted() -> list[Certificate]:
    try:
        return [Certificate(str(name), str(digest)) for name, digest in json.loads(_store().read_bytes())]
    except FileNotFoundError:
        return []
    except (OSError, ValueError, TypeError) as error:
        raise RmrError(f"{_store()} cannot be read. Delete it, and choose again whom to trust.") from error


def is_trusted(certificate: Certificate) -> bool:
    return any(each.digest == certificate.digest for each in trusted())


def set_trust(certificate: Certificate, trusts: bool) -> None:
    kept = [each for each in trusted() if each.digest != certificate.digest]
    write_all({_store(): json.dumps([*kept, *[certificate] * trusts]).encode()})
