"""Timing, and the table that every benchmark prints."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def percentile_95(samples: Sequence[float]) -> float:
    return statistics.quantiles(samples, n=20, method="inclusive")[-1]


def heading(title: str) -> None:
    print(f"\n{title}\n{'-' * len(title)}", flush=True)


def report(
    name: str, figure: float, unit: str, most: float | None = None, least: float | None = None
) -> None:
    target = ""
    if most is not None:
        target = f"at most {most:g}: {'met' if figure <= most else 'MISSED'}"
    elif least is not None:
        target = f"at least {least:g}: {'met' if figure >= least else 'MISSED'}"
    print(f"{name:<66}{float(f'{figure:.3g}'):>9g} {unit:<4}{target}", flush=True)


def run_command(*arguments: str | Path, **variables: str) -> tuple[float, float]:
    """Its seconds, and its peak memory in megabytes, which starts from this process's."""
    command, start = [sys.executable, MANAGE, *arguments], time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, env=os.environ | variables, stdout=quiet, stderr=quiet)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    if process.returncode:
        raise RuntimeError(f"{command} failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
