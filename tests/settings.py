import atexit
import os
import shutil
import tempfile

# The tests never touch an installation that the shell is set up for.
for name in [name for name in os.environ if name.startswith("MU_")]:
    if not name.startswith("MU_TEST_"):
        del os.environ[name]
os.environ["DATABASE_URL"] = os.environ.get("MU_TEST_POSTGRES", "")
os.environ["MU_DATA_DIR"] = tempfile.mkdtemp(prefix="mu-tests-")
atexit.register(shutil.rmtree, os.environ["MU_DATA_DIR"], ignore_errors=True)

from mu_site.settings import *  # noqa: F403
from mu_site.settings import DATA_DIR, DATABASES

# A file, as in use, so that tests of concurrent writers meet the real locks.
if not os.environ["DATABASE_URL"]:
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}

# So that a test can sign without asking for the database. The tests' own servers use it.
CERTIFICATES_IN_DATABASE = False

PASSWORD_HASHERS = ["tests.hashers.QuickArgon2"]

# Otherwise each new client would begin by listing all the static files.
WHITENOISE_AUTOREFRESH = True
