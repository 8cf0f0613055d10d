import atexit
import os
import shutil
import tempfile

os.environ["MU_DATA_DIR"] = tempfile.mkdtemp(prefix="mu-tests-")
atexit.register(shutil.rmtree, os.environ["MU_DATA_DIR"], ignore_errors=True)

from mu_site.settings import *  # noqa: F403
from mu_site.settings import DATA_DIR, DATABASES

# A file, as in use, so that tests of concurrent writers meet the real locks.
DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
