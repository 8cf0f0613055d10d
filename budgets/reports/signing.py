"""The PAdES signature."""

from datetime import UTC, datetime
from io import BytesIO

from asn1crypto import keys, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.utils.translation import gettext as _
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko_certvalidator.registry import SimpleCertificateStore

from budgets.reports.errors import ReportError
from budgets.reports.keys import Identity


def sign(pdf: bytes, identity: Identity) -> bytes:
    """Sign invisibly. pyHanko's own stamp uses a font that is not embedded, as PDF/A demands."""
    certificate = identity.certificate
    if not certificate.not_valid_before_utc <= datetime.now(UTC) <= certificate.not_valid_after_utc:
        message = _("The signing certificate is valid from %(start)s to %(end)s only. Replace it.")
        dates = {
            "start": certificate.not_valid_before_utc.date(),
            "end": certificate.not_valid_after_utc.date(),
        }
        raise ReportError(message % dates)
    own, *issuers = (
        x509.Certificate.load(each.public_bytes(Encoding.DER))
        for each in (certificate, *identity.issuers)
    )
    private = identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    signer = signers.SimpleSigner(
        own, keys.PrivateKeyInfo.load(private), SimpleCertificateStore.from_certs(issuers)
    )
    metadata = signers.PdfSignatureMetadata(
        field_name="Signature", md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES
    )
    room = 4096 + sum(len(each.dump()) for each in (own, *issuers))
    signed = BytesIO()
    signers.sign_pdf(
        IncrementalPdfFileWriter(BytesIO(pdf)),
        metadata,
        signer,
        bytes_reserved=2 * room,
        output=signed,
    )
    return signed.getvalue()
