import json
import os
import socket
import subprocess

import pytest
from django.conf import settings
from pytest import approx

from benchmarks.live_site import Site
from budgets import VERSION
from tests.making import document, row

R51 = settings.BASE_DIR / "budgets" / "examples" / "r51-2022.json"


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path / "data")


def test_evaluate_prints_json_and_leaves_no_state(site):
    result = json.loads(site.run("evaluate", R51, "--json").stdout)
    assert (result["expanded"], result["dof"]) == (approx(3.47, abs=0.005), None)
    assert not site.data_dir.exists()


def test_evaluate_prints_tables_for_people(site):
    assert "Lurban = (0.0 ± 3.5) dB, k = 2" in site.run("evaluate", R51).stdout


def test_a_reader_that_leaves_early_causes_no_traceback(site):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*site.command, "evaluate", R51], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


def test_bad_input_exits_with_cause_and_place_and_no_traceback(site, tmp_path):
    (tmp_path / "wrong.json").write_text(json.dumps(document(row("wind", -1))))
    for path, words in (
        (tmp_path / "wrong.json", "quantities[wind]"),
        (tmp_path, "cannot be read"),
    ):
        done = site.run("evaluate", path)
        assert (done.returncode, done.stdout) == (1, "")
        assert words in done.stderr
        assert "Traceback" not in done.stderr


def test_a_report_verifies_until_it_is_changed(site, tmp_path):
    report = tmp_path / "report.pdf"
    made = site.run("report", R51, "--output", report)
    assert (made.returncode, made.stderr) == (0, "")
    verified = site.run("verify", report)
    assert (verified.returncode, "Status:  a draft" in verified.stdout) == (0, True)
    report.write_bytes(report.read_bytes() + b" ")
    rejected = site.run("verify", report)
    assert rejected.returncode == 1
    assert "added to the file" in rejected.stderr


def test_the_version_and_the_list_of_commands_are_ours_and_not_djangos(site):
    assert site.run("--version").stdout == f"{VERSION}\n"
    listed = [line.split()[0] for line in site.run("help").stdout.splitlines()[2:]]
    assert {"evaluate", "serve"} <= set(listed)
    assert "runserver" not in listed


def test_serve_says_so_if_its_port_is_taken(site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = site.run("serve", "--port", str(taken.getsockname()[1]))
    assert done.returncode == 1
    assert "Choose another with --port" in done.stderr
