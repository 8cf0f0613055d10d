"""What an approved report says of its approval."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import segno


@dataclass(frozen=True)
class ApprovalRecord:
    prepared_at: datetime
    approvers: Sequence[tuple[str, datetime]]
    """Each one's byline, and when they confirmed."""
    note: str
    code: str
    verify_page: str
    """The address where the code can be typed in."""
    previous: int | None = None
    """The number of the last revision that was approved before, and not withdrawn."""
    summary: Sequence[str] = ()
    changes: Sequence[object] = ()
    """Since that revision. Each has a `part`, a `field`, and its value `before` and `after`."""

    @property
    def address(self) -> str:
        return f"{self.verify_page}?code={self.code}"

    @property
    def qr_code(self) -> str:
        """A data URI. The page leaves the quiet zone around it."""
        return str(segno.make_qr(self.address, error="m").svg_data_uri(border=0, omitsize=True))
