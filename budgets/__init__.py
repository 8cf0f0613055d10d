"""Measurement uncertainty budgets."""

VERSION = "0.1.0"
