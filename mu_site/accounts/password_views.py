"""Changing a password, and resetting one by mail or through an administrator."""

from typing import Any

from django.conf import settings
from django.contrib.auth import views
from django.contrib.auth.tokens import default_token_generator
from django.contrib.messages.views import SuccessMessageMixin
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse, reverse_lazy
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from mu_site.accounts.forms import PASSWORD_HELP
from mu_site.accounts.models import User
from mu_site.accounts.views import SignedInRequest


class _NewPassword:
    template_name: Any = "accounts/password.html"

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)  # type: ignore[misc]
        form.fields["new_password1"].help_text = PASSWORD_HELP
        form.fields["new_password2"].help_text = ""
        return form


class ChangePassword(_NewPassword, SuccessMessageMixin, views.PasswordChangeView):  # type: ignore[type-arg]
    success_url = reverse_lazy("profile")
    success_message = _("Your password is changed.")


class ResetPassword(_NewPassword, SuccessMessageMixin, views.PasswordResetConfirmView):  # type: ignore[type-arg]
    success_url = reverse_lazy("sign-in")
    success_message = _("Your password is changed. Sign in with it.")


class ForgotPassword(SuccessMessageMixin, views.PasswordResetView):  # type: ignore[type-arg]
    template_name = "accounts/forgot_password.html"
    subject_template_name = "accounts/reset_subject.txt"
    email_template_name = "accounts/reset_mail.txt"
    success_url = reverse_lazy("sign-in")
    success_message = _("If an account has that address, a link has been mailed to it.")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(can_mail=bool(settings.EMAIL_HOST), **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        return super().form_valid(form) if settings.EMAIL_HOST else self.form_invalid(form)


@never_cache
def people(request: SignedInRequest) -> HttpResponse:
    """An administrator makes the link that no mail server is there to send."""
    if not request.user.is_superuser:
        raise PermissionDenied(_("Only an administrator may do this."))
    context: dict[str, object] = {"people": User.objects.order_by("username")}
    if request.method == "POST":
        person = get_object_or_404(User, username=request.POST.get("username", ""))
        parts = [
            urlsafe_base64_encode(str(person.pk).encode()),
            default_token_generator.make_token(person),
        ]
        link = request.build_absolute_uri(reverse("reset-password", args=parts))
        context |= {"person": person, "link": link}
    return render(request, "accounts/people.html", context)
