"""What all our commands have in common."""

from django.core.management.base import BaseCommand

from budgets import VERSION


class OwnCommand(BaseCommand):
    requires_system_checks = []
    # Django's own flags would bury ours in --help, and are no part of what a release promises.
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath"),
        *("--traceback", "--no-color", "--force-color"),
    }

    def get_version(self) -> str:
        return VERSION
