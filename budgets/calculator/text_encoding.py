"""Text from files, however an editor or a spreadsheet saved them."""

import codecs

from budgets.calculator.messages import Message, gettext_noop

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode_text(content: bytes) -> str:
    """By byte-order mark, else as UTF-8, else as Windows-1252. Raises UnicodeDecodeError."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    if content[:2].count(0) == 1:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        # Whole UTF-8 characters beside a bad byte mean a damaged file, not another encoding.
        if not content.decode("utf-8", errors="ignore").isascii():
            raise
        return content.decode("cp1252")


def encoding_notice(content: bytes) -> Message | None:
    """Tell the user if the file's text was read as Windows-1252, which is a guess."""
    try:
        text = decode_text(content)
    except UnicodeDecodeError:
        return None
    if text.isascii() or text.encode("cp1252", errors="replace") != content:
        return None
    template = gettext_noop(
        "The file is not UTF-8, and was read as Windows-1252. If letters such as “%(letter)s” "
        "are wrong, save it as UTF-8."
    )
    return Message(template, {"letter": next(char for char in text if not char.isascii())})
