import re

from django.contrib.auth import authenticate
from django.test import Client

from mu_site.accounts.models import User

PASSWORD = "another long password"
NEW = {"new_password1": PASSWORD, "new_password2": PASSWORD}


def reset_through(link):
    visitor = Client()
    page = visitor.get(link, follow=True)
    return bool(page.context["form"]) and visitor.post(page.redirect_chain[-1][0], NEW).url


def test_a_password_is_changed_only_with_the_old_one(client, user):
    user.set_password("old")
    user.save()
    client.force_login(user)
    client.post("/account/password/", {"old_password": "wrong", **NEW})
    assert authenticate(username="engineer", password=PASSWORD) is None
    client.post("/account/password/", {"old_password": "old", **NEW})
    assert authenticate(username="engineer", password=PASSWORD) == user


def test_only_an_administrator_makes_a_link_and_it_works_once(signed_in, user):
    assert signed_in.post("/people/", {"username": "engineer"}).status_code == 403
    signed_in.force_login(User.objects.create_superuser("first"))
    link = signed_in.post("/people/", {"username": "engineer"}).context["link"]
    assert (reset_through(link), reset_through(link)) == ("/sign-in/", False)
    assert authenticate(username="engineer", password=PASSWORD) == user


def test_a_link_is_mailed_only_where_mail_is_configured(client, db, settings, mailoutbox):
    user = User.objects.create_user("engineer", "a@example.org", "old")
    assert "An administrator" in client.post("/forgot-password/", {"email": user.email}).text
    settings.EMAIL_HOST = "localhost"
    client.post("/forgot-password/", {"email": user.email})
    (mail,) = mailoutbox
    reset_through(re.search(r"http\S+", mail.body)[0])
    assert authenticate(username="engineer", password=PASSWORD) == user
