from hashlib import sha256
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import DatabaseError, connection
from django.utils.timezone import localdate

from budgets.management.base import OwnCommand
from budgets.management.files import read_file
from budgets.models import Approval
from budgets.reports.verifying import REPORT_BYTES, NotGenuineError, verify_report


class Command(OwnCommand):
    help = "Succeed only if this installation signed the report and nothing has changed since."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE.pdf")

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        content = read_file(path, REPORT_BYTES)
        try:
            report = verify_report(content)
        except NotGenuineError as error:
            raise CommandError(f"{path} is not a genuine report. {error}") from None
        self.stdout.write(
            f"{path} is genuine and unchanged.\n"
            f"  Title:   {report.title}\n"
            f"  Signed:  {report.signed_at}\n"
            f"  By:      {report.certificate.name}"
        )
        if stamp := report.time_stamp:
            self.stdout.write(f"  Stamped: {stamp.time}, by {stamp.authority}")
        self.stdout.write(f"  Status:  {_standing(content)}")


def _standing(report: bytes) -> str:
    """It has no bearing on the exit status: a superseded or withdrawn report is still genuine."""
    try:
        is_set_up = Approval._meta.db_table in connection.introspection.table_names()
        issued = Approval.objects.filter(report_digest=sha256(report).hexdigest())
        approval = issued.first() if is_set_up else None
    except DatabaseError:
        return "unknown, since the database cannot be read"
    if approval is None:
        return "a draft; no approval of it is on record here"
    approved = f"revision {approval.number}, approved on {localdate(approval.closed_at)}"
    if approval.status == Approval.Status.APPROVED:
        return f"current ({approved})"
    return f"{approval.status.upper()} on {localdate(approval.superseded_at)} ({approved})"
