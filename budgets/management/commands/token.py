from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError, CommandParser
from django.db import transaction

from budgets.management.base import OwnCommand
from budgets.management.storage import back_up_and_migrate
from mu_site.accounts.models import User
from mu_site.accounts.tokens import TokenForm, make_token


class Command(OwnCommand):
    help = "Print a new API token for a user, or revoke their tokens."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("user", metavar="USER", help="the username")
        parser.add_argument("--name", help="what the token is for, as the account page shows it")
        action = parser.add_mutually_exclusive_group()
        action.add_argument(
            "--create", action="store_true", help="make the user, without a password, if needed"
        )
        action.add_argument(
            "--revoke", action="store_true", help="revoke all their tokens, or those of --name"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        name = options["name"]
        form = TokenForm({"name": "Command line" if name is None else name})
        if not form.is_valid() or not form.cleaned_data["name"].isprintable():
            raise CommandError("--name takes one line of at most 200 characters.")
        back_up_and_migrate(self.stderr, "No token was made or revoked.")
        with transaction.atomic():
            user = _user(User.normalize_username(options["user"]), options["create"])
            if options["revoke"]:
                answer = _revoke(user, name and form.cleaned_data["name"])
            elif user.is_active:
                answer = make_token(user, form.cleaned_data["name"])
            else:
                raise CommandError(f"The account {user.username!r} is disabled.")
        self.stdout.write(answer)


def _user(username: str, create: bool) -> User:
    try:
        User._meta.get_field("username").clean(username, None)
    except ValidationError as error:
        raise CommandError(f"{username!r} cannot be a username. {error.messages[0]}") from None
    if found := User.objects.filter(username=username).first():
        return found
    if alike := User.objects.filter(username__iexact=username).first():
        raise CommandError(f"There is no user {username!r}. Did you mean {alike.username!r}?")
    if not create:
        raise CommandError(f"There is no user {username!r}. --create makes one.")
    return User.objects.create_user(username)


def _revoke(user: User, name: str | None) -> str:
    count, _ = (user.tokens.filter(name=name) if name else user.tokens.all()).delete()
    if name and not count:
        raise CommandError(f"{user.username} has no token named {name!r}.")
    return f"Tokens revoked: {count}"
