from django.http import Http404


def number_or_404(text: str) -> int:
    """An id or an index that a form sends. One that is no number names nothing."""
    if not text.isdecimal() or len(text) > 9:
        raise Http404
    return int(text)
