"""The pages of a precision study."""
