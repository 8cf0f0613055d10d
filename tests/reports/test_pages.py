import pytest

from tests.reports.reading import pages_of


@pytest.mark.django_db
def test_the_signature_never_starts_a_page(client):
    # In French, this example's last answer ends where the signature no longer fits under it.
    pages = pages_of(client.get("/examples/pass-by-limit/report.pdf?language=fr").content)
    assert "Deux résultats concordent-ils" in pages[-1]
    assert "Signé numériquement par" in pages[-1]
