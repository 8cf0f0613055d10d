class ReportError(Exception):
    """The installation cannot make a report. The message says what to put right."""
