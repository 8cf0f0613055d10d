from typing import Any

from django.core.management.base import CommandError, CommandParser

from budgets.management.base import OwnCommand
from budgets.reports.certificates import forget, known_chains
from budgets.reports.errors import ReportError
from budgets.reports.keys import describe, rotate_key, signing_identity


def _digits(fingerprint: str) -> str:
    return fingerprint.replace(" ", "").replace(":", "").upper()


class Command(OwnCommand):
    help = "List the certificates whose reports verify here, or replace the signing key."

    def add_arguments(self, parser: CommandParser) -> None:
        action = parser.add_mutually_exclusive_group()
        action.add_argument(
            "--rotate", action="store_true", help="sign with a new key; old reports still verify"
        )
        action.add_argument(
            "--revoke", metavar="FINGERPRINT", help="stop verifying an earlier key's reports"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            if options["rotate"]:
                rotate_key()
            current = describe(signing_identity().certificate)
            if options["revoke"] is not None:
                self._revoke(_digits(options["revoke"]), _digits(current.fingerprint))
            earlier = {describe(chain[0]) for chain in known_chains()} - {current}
        except ReportError as error:
            raise CommandError(str(error)) from None
        for each in (current, *sorted(earlier, key=lambda each: each.expires, reverse=True)):
            use = "signs and verifies" if each == current else "verifies"
            self.stdout.write(
                f"{each.name}: {use}; expires {each.expires.date()}\n  {each.fingerprint}"
            )

    def _revoke(self, wanted: str, current: str) -> None:
        if wanted == current:
            raise CommandError("That key still signs. Replace it first.")
        found = [
            each for each in known_chains() if _digits(describe(each[0]).fingerprint) == wanted
        ]
        if not found:
            raise CommandError("No certificate has that fingerprint. Give it whole, as listed.")
        for chain in found:
            forget(chain)
