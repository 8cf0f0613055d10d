"""The time and memory of whole commands. A child's peak memory starts from its parent's, so
this module imports nothing heavy."""

import json
import statistics
import tempfile
from pathlib import Path

from benchmarks.measuring import MANAGE, heading, report, run_command


def _whole_commands(folder: Path) -> None:
    heading("evaluate, as a whole process")
    for slug in ("r51-2021", "steer-c1", "gum-h1-end-gauge"):
        file = MANAGE.parent / f"budgets/examples/{slug}.json"
        times = [run_command("evaluate", file, "--json")[0] for _ in range(9)]
        report(f"{slug}, median", statistics.median(times), "s", 0.7)

    rows = [
        {"symbol": f"x{n}", "distribution": "rectangular", "uncertainty": {"standard": 1}}
        for n in range(1000)
    ]
    additive = {"format": 1, "title": "Wide", "measurand": {}, "quantities": rows}
    model = additive | {"model": ["Y = " + " + ".join(f"x{n}" for n in range(1000))]}
    for name, document in {"additive": additive, "model": model}.items():
        (folder / "wide.json").write_text(json.dumps(document))
        peak = run_command("evaluate", folder / "wide.json", "--trials", "10000000")[1]
        report(f"10⁷ trials of 1,000 rows, {name}, peak memory", peak, "MB", 400)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        _whole_commands(Path(scratch))
