"""A large precision study, and REML beside R's lme4 on the same data."""

import csv
import math
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measuring import heading, report, seconds
from budgets.calculator.studies import StudyData, analyse
from budgets.calculator.studies.data import Method

_FACTORS = ("laboratory", "day", "operator")
_ROUNDS = 3
# Only the fit is timed: not R's start, nor reading, nor lme4's check of its own convergence.
_LME4 = """
suppressMessages(library(lme4))
arguments <- commandArgs(TRUE)
study <- read.csv(arguments[1], stringsAsFactors = TRUE)
model <- value ~ (1 | laboratory) + (1 | day) + (1 | operator)
control <- lmerControl(calc.derivs = FALSE)
times <- c()
for (round in seq_len(as.integer(arguments[2])))
  times <- c(times, system.time(fit <- lmer(model, study, control = control))[["elapsed"]])
found <- as.data.frame(VarCorr(fit))
cat(median(times), found$vcov[match(c("laboratory", "day", "operator", "Residual"), found$grp)])
"""


def _simulated(results: int, branches: tuple[int, int, int]) -> StudyData:
    """Results fall into groups at random, so the design is unbalanced."""
    random = np.random.default_rng(5725)
    groups = np.zeros(results, np.intp)
    values = random.normal(78, 0.3, results)
    labels = []
    for factor, count, deviation in zip(_FACTORS, branches, (0.9, 0.4, 0.3), strict=True):
        groups = groups * count + random.integers(count, size=results)
        values += random.normal(0, deviation, groups.max() + 1)[groups]
        labels.append([f"{factor}{group}" for group in groups.tolist()])
    return StudyData(_FACTORS, tuple(labels), values.tolist())


def _median_seconds(data: StudyData, method: Method) -> float:
    return statistics.median(seconds(partial(analyse, data, method)) for _ in range(_ROUNDS))


def _peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def _has_lme4() -> bool:
    probe = ["Rscript", "-e", "library(lme4)"]
    return (
        bool(shutil.which("Rscript")) and not subprocess.run(probe, capture_output=True).returncode
    )


def _lme4(data: StudyData) -> tuple[float, list[float]]:
    """Its time and its variances, outermost first."""
    with tempfile.TemporaryDirectory() as scratch:
        table, script = Path(scratch, "study.csv"), Path(scratch, "fit.R")
        script.write_text(_LME4)
        with table.open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow([*data.factors, "value"])
            writer.writerows(zip(*data.labels, data.values, strict=True))
        output = subprocess.check_output(["Rscript", script, table, str(_ROUNDS)], text=True)
    time, *variances = map(float, output.split())
    return time, variances


def _compare_reml(data: StudyData, with_lme4: bool) -> None:
    heading(f"REML, {len(data.values):,} results with three factors")
    ours = _median_seconds(data, "reml")
    report("MU Budgets, the whole analysis", 1000 * ours, "ms")
    if not with_lme4:
        print("The comparison is skipped: Rscript with lme4 is not installed.")
        return
    theirs, expected = _lme4(data)
    found = [each.variance for each in analyse(data, "reml").levels[0].components]
    if math.dist(found, expected) > 0.01 * sum(expected):
        raise RuntimeError(f"The variances differ, so it is not the same work: {found, expected}")
    report("lme4, the fit alone", 1000 * theirs, "ms")
    report("times as fast as lme4", theirs / ours, "×", least=1)


def main() -> None:
    large = _simulated(100_000, (50, 20, 10))
    heading("ANOVA, 100,000 results with three factors")
    report("the whole analysis, median", _median_seconds(large, "anova"), "s", 1)
    report("peak memory of the process, data included", _peak_megabytes(), "MB", 300)
    with_lme4 = _has_lme4()
    for data in (large, _simulated(108, (6, 3, 2))):
        _compare_reml(data, with_lme4)


if __name__ == "__main__":
    main()
