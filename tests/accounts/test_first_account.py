import pytest

from mu_site.accounts.first_account import set_up_path
from mu_site.accounts.models import User
from mu_site.private_files import read_or_create

pytestmark = pytest.mark.django_db
PASSWORDS = {"password1": "a long test password", "password2": "a long test password"}


def test_the_link_creates_one_administrator_and_then_stops_working(client):
    path = set_up_path()
    assert client.post(path, {"username": "first", **PASSWORDS}).url == "/"
    assert client.post(path, {"username": "second", **PASSWORDS}).status_code == 404
    assert [(user.username, user.is_superuser) for user in User.objects.all()] == [("first", True)]
    assert set_up_path() is None


def test_a_guessed_link_creates_nothing(client):
    assert client.post("/set-up/guess/", {"username": "first", **PASSWORDS}).status_code == 404
    assert not User.objects.exists()


def test_a_weak_password_is_refused(client):
    weak = {"username": "first", "password1": "password", "password2": "password"}
    assert "too common" in client.post(set_up_path(), weak).text
    assert not User.objects.exists()


def test_a_secret_is_made_once_and_only_its_owner_can_read_it(tmp_path):
    path = tmp_path / "data" / "secret"
    assert read_or_create(path, lambda: b"first") == b"first"
    assert read_or_create(path, lambda: b"second") == b"first"
    assert path.stat().st_mode & 0o077 == 0
