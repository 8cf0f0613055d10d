"""Precision studies (ISO 5725)."""
