"""What every report shares: its author, date and revision, one attached file, and the signature."""

from hashlib import sha256
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone

from budgets import VERSION
from budgets.reports.keys import describe, signing_identity
from budgets.reports.layout import Attachment, archival_pdf
from budgets.reports.signing import sign


def signed_pdf(
    template: str, context: dict[str, Any], attachment: Attachment, author: str, revision: str
) -> bytes:
    """Takes seconds, so call it outside a transaction. Raises ReportError."""
    identity, digest = signing_identity(), sha256(attachment.content).hexdigest()
    shared = {
        "author": author,
        "revision": revision or digest[:8],
        "made_at": timezone.localtime().replace(microsecond=0),
        "version": VERSION,
        "certificate": describe(identity.certificate),
        "attachment": attachment.name,
        "digest": digest,
    }
    return sign(archival_pdf(render_to_string(template, context | shared), [attachment]), identity)
