from django.utils.crypto import get_random_string

ID_LENGTH = 13


def new_id() -> str:
    """65 random bits: an id that can be made before its row is stored, and cannot be guessed."""
    return get_random_string(ID_LENGTH, "abcdefghijkmnpqrstuvwxyz23456789")
