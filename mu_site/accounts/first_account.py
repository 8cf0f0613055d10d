"""The one-time link that creates the first account."""

from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from mu_site.accounts.models import User


def _token() -> str:
    return salted_hmac("first-account", "", algorithm="sha256").hexdigest()[:40]


def set_up_path() -> str | None:
    """Where the first account is created, or None once there is one."""
    return None if User.objects.exists() else reverse("set-up", args=[_token()])


def opens_set_up(token: str) -> bool:
    return constant_time_compare(token, _token()) and not User.objects.exists()
