"""Settings, all taken from the environment. docs/running.md lists the variables."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path

from mu_site.private_files import read_or_create

BASE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = Path(os.environ.get("MU_DATA_DIR") or user_data_path("mu-budgets", False)).resolve()


def _list(name: str) -> list[str]:
    return [item.strip() for item in os.environ.get(name, "").split(",") if item.strip()]


try:
    SECRET_KEY = read_or_create(
        DATA_DIR / "secret-key", lambda: secrets.token_urlsafe(50).encode()
    ).decode()
except OSError as error:
    raise SystemExit(
        f"The data folder {DATA_DIR} cannot be used: {error.strerror}. "
        "Name another with MU_DATA_DIR."
    ) from None

DEBUG = os.environ.get("MU_DEBUG") == "1"
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *_list("MU_ALLOWED_HOSTS")]

SIGNING_PKCS12 = os.environ.get("MU_SIGNING_PKCS12", "")
SIGNING_PASSWORD = os.environ.get("MU_SIGNING_PASSWORD", "")

EMAIL_HOST = os.environ.get("MU_MAIL_HOST", "")
EMAIL_PORT = int(os.environ.get("MU_MAIL_PORT", "587"))
EMAIL_HOST_USER = os.environ.get("MU_MAIL_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("MU_MAIL_PASSWORD", "")
EMAIL_USE_SSL, EMAIL_USE_TLS = EMAIL_PORT == 465, EMAIL_PORT == 587
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = os.environ.get("MU_MAIL_FROM", EMAIL_HOST_USER or "mu-budgets@localhost")

INSTALLED_APPS = [
    "budgets",
    "mu_site.accounts",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "django_tasks_db",
    "template_partials",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]

ROOT_URLCONF = "mu_site.urls"
WSGI_APPLICATION = "mu_site.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "template_partials.templatetags.partials",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIR / "budgets.sqlite3",
        "CONN_MAX_AGE": None,
        # Writers queue for the lock from the start, and "saved" means that it is on disk.
        "OPTIONS": {
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        },
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}

AUTH_USER_MODEL = "accounts.User"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.Argon2PasswordHasher"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"

# Cookies ignore the port, so the usual names would clash with other sites on localhost.
SESSION_COOKIE_NAME = "mu_session"
CSRF_COOKIE_NAME = "mu_csrf"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 1024 * 1024

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English")]
TIME_ZONE = os.environ.get("MU_TIME_ZONE", "UTC")

STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
# Served from where they lie, so there is no collect step; revalidated, so no upgrade is missed.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["stderr"], "level": "ERROR"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        # It logs a traceback for each damaged PDF, which `verify` already puts into words.
        "pyhanko": {"level": "CRITICAL"},
    },
}
