import re
import subprocess
import sys
from pathlib import Path
from urllib.request import Request, urlopen

import pytest

from benchmarks.measuring import MANAGE
from benchmarks.postgres import database_for_a_test
from benchmarks.trials.processes import family


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
def test_web_processes_alone_migrate_serve_in_production_mode_and_end_on_sigterm(tmp_path):
    variables = {"MU_DATA_DIR": str(tmp_path), "DATABASE_URL": database_for_a_test()}
    server = subprocess.Popen(
        [sys.executable, MANAGE, "serve", "--port=0", "--processes=1", "--no-worker"],
        env={**variables, "MU_PRODUCTION": "1"},
        stdout=subprocess.PIPE,
        text=True,
    )
    try:
        link = next(filter(None, (re.search(r"(http\S+)/set-up/\S+", x) for x in server.stdout)))
        assert urlopen(f"{link[1]}/healthz").read() == b"ok\n"
        page = urlopen(Request(link[0], headers={"X-Forwarded-Proto": "https"}))
        assert "Create the account" in page.read().decode()
        assert "Secure" in page.headers["Set-Cookie"]
        commands = [Path(f"/proc/{pid}/cmdline").read_bytes() for pid in family(server.pid)]
        assert all(b"\0serve\0" in command for command in commands)
    finally:
        server.terminate()
        server.communicate()
    assert server.returncode == 0
