"""Laying out, signing and verifying PDF reports."""

import warnings

# pyHanko imports DSA, which is never used here, and the warning would reach every command's user.
warnings.filterwarnings("ignore", message="DSA is deprecated")
