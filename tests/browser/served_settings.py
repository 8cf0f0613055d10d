"""The real settings, but the browser need not ask again for thirty static files at each page."""

from mu_site.settings import *  # noqa: F403

WHITENOISE_MAX_AGE = 3600
