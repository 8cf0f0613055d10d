"""Backing up and restoring a long history, in memory that does not grow with it."""

import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from benchmarks.measuring import heading, report, run_command
from benchmarks.postgres import Postgres

_ONE_BUDGET = """
from budgets.examples import example
from budgets.models.changes import create_budget
from mu_site.accounts.models import User
create_budget(User.objects.create_user("engineer"), example("r51-2022"))
"""
_MORE_CHANGES = """
WITH RECURSIVE numbers(n) AS (
    SELECT max(revision) + 1 FROM budgets_change UNION ALL SELECT n + 1 FROM numbers WHERE n < ?
)
INSERT INTO budgets_change ({columns}, revision, steps)
SELECT {columns}, n, json_array(json_array('budget', 'description', '', hex(randomblob(200))))
FROM numbers, budgets_change WHERE revision = 1
"""


def _run(data_dir: Path, database_url: str, *arguments: str | Path) -> tuple[float, float]:
    return run_command(*arguments, MU_DATA_DIR=str(data_dir), DATABASE_URL=database_url)


def _lengthen_history(database: Path, changes: int) -> None:
    with closing(sqlite3.connect(database)) as connection, connection:
        names = (each[1] for each in connection.execute("PRAGMA table_info(budgets_change)"))
        copied = ", ".join(name for name in names if name not in ("id", "revision", "steps"))
        connection.execute(_MORE_CHANGES.format(columns=copied), [changes])


def main() -> None:
    heading("Backups")
    with tempfile.TemporaryDirectory() as name, Postgres() as postgres:
        source, target, file = (Path(name, each) for each in ("source", "target", "backup.zip"))
        _run(source, "", "migrate")
        _run(source, "", "shell", "--command", _ONE_BUDGET)
        url = postgres.new_database()
        for changes in (20_000, 200_000):
            _lengthen_history(source / "budgets.sqlite3", changes)
            steps = {
                "backup of SQLite": _run(source, "", "backup", file),
                "restore onto PostgreSQL": _run(target, url, "restore", file, "--replace"),
                "backup of PostgreSQL": _run(target, url, "backup", file),
                "restore onto SQLite": _run(target, "", "restore", file, "--replace"),
            }
            for step, (seconds, megabytes) in steps.items():
                report(f"{changes:,} changes, {step}", seconds, "s")
                report("  its peak memory", megabytes, "MB")


if __name__ == "__main__":
    main()
