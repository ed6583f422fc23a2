"""Making a certificate to sign invoices with."""

from pathlib import Path

from rmr_desktop.billing.untrusted import in_fours
from rmr_desktop.contract.problems import RmrError
from rmr_desktop.files import write_all


def make_certificate(name: str, password: str, out: Path) -> str:
    """Returns its fingerprint."""
    from rmr_desktop.reports.signing import Signer, new_certificate

    if out.exists():
        raise RmrError(f"{out} is already there, and may hold the only copy of a key. Choose another name.")
    write_all({out: new_certificate(name, password)})
    return in_fours(Signer(out, password).digest)
