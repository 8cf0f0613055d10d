from django import forms
from django.utils.translation import gettext_lazy as _

from budgets.calculator import limits
from budgets.presentation.notation import grouped


class MonteCarloForm(forms.Form):
    trials = forms.TypedChoiceField(
        label=_("Trials"),
        choices=[
            *((10**power, grouped(10**power)) for power in (4, 5, 6, 7)),
            ("adaptive", _("Adaptive: until u is stable to two digits")),
        ],
        coerce=lambda choice: choice if choice == "adaptive" else int(choice),
        initial=10**6,
    )
    seed = forms.IntegerField(
        label=_("Seed"),
        required=False,
        min_value=0,
        max_value=limits.SEED,
        widget=forms.NumberInput({"placeholder": _("a new one")}),
    )
