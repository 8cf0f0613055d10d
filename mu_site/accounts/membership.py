"""Who is in a workspace. It always keeps an owner."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from mu_site.accounts.models import Membership, Role, User, Workspace


class LastOwnerError(Exception):
    pass


def membership_in(user: User, workspace_id: int, as_owner: bool = False) -> Membership:
    """The one way to a shared workspace. Raises Http404 or PermissionDenied."""
    shared = user.memberships.filter(workspace__personal_to=None).select_related("workspace")
    membership = get_object_or_404(shared, workspace=workspace_id)
    if as_owner and membership.role != Role.OWNER:
        raise PermissionDenied(_("Only an owner of the workspace may do this."))
    return membership


@transaction.atomic
def create_workspace(user: User, name: str) -> Workspace:
    workspace = Workspace.objects.create(name=name)
    workspace.memberships.create(user=user, role=Role.OWNER)
    return workspace


@transaction.atomic
def set_role(workspace: Workspace, membership_id: int, role: str | None) -> None:
    """None removes the member. What they changed stays under their name."""
    Workspace.objects.select_for_update().get(pk=workspace.pk)
    membership = get_object_or_404(workspace.memberships, pk=membership_id)
    if role != Role.OWNER:
        if not workspace.memberships.filter(role=Role.OWNER).exclude(pk=membership.pk).exists():
            raise LastOwnerError(_("A workspace needs an owner. Make someone else one first."))
        # Or a former owner could come back through an invitation of their own.
        workspace.invitations.filter(author=membership.user).delete()
    if role is None:
        membership.delete()
    else:
        membership.role = role
        membership.save()
