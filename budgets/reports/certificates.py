"""The certificates of every key that has signed here, so that reports outlive their key.

With SQLite they lie in the data folder, and signing needs no database. With PostgreSQL they are
in the database, which is all that the processes share.
"""

from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from django.apps import apps
from django.conf import settings
from django.db import ProgrammingError
from django.utils.translation import gettext as _

from budgets.reports.errors import ReportError
from mu_site.private_files import read_or_create

Chain = Sequence[x509.Certificate]
"""A certificate, followed by its issuers'."""


def chain_pem(chain: Chain) -> bytes:
    return b"".join(each.public_bytes(Encoding.PEM) for each in chain)


def chain_name(chain: Chain) -> str:
    return sha256(chain_pem(chain)).hexdigest()[:32]


def known_chains() -> list[Chain]:
    if settings.CERTIFICATES_IN_DATABASE:
        try:
            texts = [each.pem.encode() for each in _table().order_by("name")]
        except ProgrammingError:  # The database is not set up, so nothing has been signed.
            texts = []
    else:
        texts = [file.read_bytes() for file in sorted(_folder().glob("*.pem"))]
    return [x509.load_pem_x509_certificates(text) for text in texts]


def remember(chain: Chain) -> None:
    if settings.CERTIFICATES_IN_DATABASE:
        try:
            _table().get_or_create(name=chain_name(chain), pem=chain_pem(chain).decode())
        except ProgrammingError:
            message = _("The database is not set up yet. The command “serve” sets it up.")
            raise ReportError(message) from None
    else:
        read_or_create(_folder() / f"{chain_name(chain)}.pem", lambda: chain_pem(chain))


def forget(chain: Chain) -> None:
    if settings.CERTIFICATES_IN_DATABASE:
        _table().filter(name=chain_name(chain)).delete()
    else:
        for file in _folder().glob("*.pem"):
            if x509.load_pem_x509_certificates(file.read_bytes()) == list(chain):
                file.unlink()


def _folder() -> Path:
    return Path(settings.DATA_DIR, "certificates")


def _table() -> Any:
    """By name, since the reports import none of the models."""
    return apps.get_model("budgets", "CertificateChain").objects
