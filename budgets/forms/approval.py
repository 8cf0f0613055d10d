"""Asking for an approval, and answering."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import authenticate
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from mu_site.accounts.models import User

_TEXT_LENGTH = 2000


class _People(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Any) -> str:
        return str(obj.byline)


class RequestForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    approvers = _People(
        User.objects.none(),
        label=_("Approvers"),
        widget=forms.CheckboxSelectMultiple,
        error_messages=dict.fromkeys(
            ("required", "invalid_choice", "invalid_pk_value"),
            _("Choose at least one approver, among those who may approve."),
        ),
    )
    note = forms.CharField(
        label=_("Note"),
        required=False,
        max_length=_TEXT_LENGTH,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("Optional. The approvers see it, and the report prints it."),
    )
    language = forms.ChoiceField(label=_("Language of the report"), required=False)

    def __init__(self, candidates: QuerySet[User], revision: int, data: Any = None) -> None:
        super().__init__(data, initial={"language": get_language()})
        self._latest = revision
        self.fields["approvers"].queryset = candidates  # type: ignore[attr-defined]
        self.fields["language"].choices = settings.LANGUAGES  # type: ignore[attr-defined]

    def clean_language(self) -> str:
        return str(self.cleaned_data["language"] or get_language())

    def clean(self) -> None:
        if self.cleaned_data.get("revision") != self._latest:
            raise forms.ValidationError(
                _("It was changed after you opened this page. Check the changes, and ask again.")
            )


class ConfirmationForm(forms.Form):
    wrong_password = _("This is not your password. Nothing was approved.")

    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, request: HttpRequest, data: Any = None) -> None:
        super().__init__(data)
        self.request = request

    def clean_password(self) -> None:
        """Through the sign-in's own door, so that guessing is throttled here as it is there."""
        user, password = self.request.user, self.cleaned_data["password"]
        if authenticate(self.request, username=user.get_username(), password=password) != user:
            raise forms.ValidationError(self.wrong_password)


class WithdrawalForm(ConfirmationForm):
    wrong_password = _("This is not your password. The approval stands.")
    field_order = ["reason"]
    prefix = "withdrawal"  # The page may also ask for the password to approve a later revision.

    reason = forms.CharField(
        label=_("Reason"),
        max_length=_TEXT_LENGTH,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("Only the workspace’s members see it."),
    )


class DeclineForm(forms.Form):
    reason = forms.CharField(
        label=_("What has to change"), max_length=_TEXT_LENGTH, widget=forms.Textarea({"rows": 2})
    )
