"""Signing an invoice's files, and making a certificate to sign with. Nothing here uses the network."""

import asyncio
import base64
import hashlib
import io
import logging
import warnings
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from rmr_desktop.contract.problems import RmrError

with warnings.catch_warnings(action="ignore"):  # it imports ciphers that are deprecated
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers

YEARS_VALID, SHORTEST_PASSWORD, LARGEST_CERTIFICATE = 10, 8, 1_000_000
logging.getLogger("pyhanko").setLevel(logging.CRITICAL)
logging.getLogger("pyhanko_certvalidator").setLevel(logging.CRITICAL)


class WrongPassword(RmrError):
    def __init__(self, path: Path) -> None:
        super().__init__(f"{path.name} cannot be opened: the password is wrong, or it is not a .p12 or .pfx file.")


def signed_text(digest: str) -> bytes:
    """What a workbook's signature is over. Its data decides every cell, so that covers them."""
    return f"RMR Desktop invoice data, SHA-256 {digest}".encode()


class Signer:
    """A key, in memory only."""

    def __init__(self, path: Path, password: str) -> None:
        try:
            with path.open("rb") as file:
                content = file.read(LARGEST_CERTIFICATE)
            key, certificate, _ = pkcs12.load_key_and_certificates(content, password.encode() or None)
        except OSError as error:
            raise RmrError(f"{path} cannot be read: {error.strerror}. Check its name and folder.") from error
        except ValueError:
            raise WrongPassword(path) from None
        if certificate is None or not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
            raise RmrError(
                f"{path.name} has no RSA or elliptic-curve key with its certificate. Export it again, with its key."
            )
        first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
        if not first <= datetime.now(UTC) <= last:
            raise RmrError(f"{path.name} is valid only from {first.date()} to {last.date()}. Use another certificate.")
        self.digest = hashlib.sha256(certificate.public_bytes(serialization.Encoding.DER)).hexdigest()
        self._signer = signers.SimpleSigner.load_pkcs12_data(content, [], password.encode() or None)

    def sign_data(self, digest: str) -> str:
        signature = asyncio.run(self._signer.async_sign_general_data(signed_text(digest), "sha256", detached=True))
        return base64.b64encode(signature.dump()).decode()

    def sign_pdf(self, pdf: bytes) -> bytes:
        how = signers.PdfSignatureMetadata(
            "Owner", md_algorithm="sha256", certify=True, docmdp_permissions=fields.MDPPerm.NO_CHANGES
        )
        return bytes(signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), how, self._signer).getvalue())


def new_certificate(name: str, password: str) -> bytes:
    """One that signs itself, with its key, as a .p12 file."""
    if len(password) < SHORTEST_PASSWORD:
        raise RmrError(f"The password must have at least {SHORTEST_PASSWORD} characters.")
    if not 0 < len(name.encode()) <= 64:
        raise RmrError("The name on a certificate must have from 1 to 64 letters.")
    key, now = rsa.generate_private_key(65537, 3072), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    signs_only = x509.KeyUsage(True, True, False, False, False, False, False, False, False)
    draft = x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
    dated = draft.not_valid_before(now - timedelta(1)).not_valid_after(now + timedelta(365 * YEARS_VALID))
    certificate = dated.add_extension(signs_only, critical=True).sign(key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(password.encode())
    return pkcs12.serialize_key_and_certificates(name.encode(), key, certificate, None, locked)
