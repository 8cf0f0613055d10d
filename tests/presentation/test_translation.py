import shutil
from contextlib import chdir

from django.conf import settings
from django.core.management import call_command


def test_the_text_of_every_layer_reaches_the_translation_catalogue(tmp_path):
    for folder in ("budgets", "mu_site", "templates"):
        shutil.copytree(settings.BASE_DIR / folder, tmp_path / folder)
    (tmp_path / "locale").mkdir()
    with chdir(tmp_path):
        call_command("makemessages", locale=["fr"], no_wrap=True, verbosity=0)
    catalogue = (tmp_path / "locale/fr/LC_MESSAGES/django.po").read_text(encoding="utf-8")
    for text in (
        "There is no row",
        "Source of uncertainty",
        "Download signed PDF",
        "Rows not assessed",
    ):
        assert f'msgid "{text}' in catalogue
