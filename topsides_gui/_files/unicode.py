"""The encoding that a file's first bytes show."""

import codecs

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16, whose mark begins this one
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_SAMPLE = 400


def shown_encoding(content: bytes) -> str | None:
    """From a byte-order mark, or from the zero byte that UTF-16 gives each ASCII character."""
    for mark, name in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return name
    even, odd = (content[start:_SAMPLE:2] for start in (0, 1))
    for zeros, others, name in ((odd, even, "UTF-16-LE"), (even, odd, "UTF-16-BE")):
        if 3 * zeros.count(0) > len(zeros) and 10 * others.count(0) < len(others):
            return name
    return None
