"""A table's bytes as text: Unicode, or the Korean or western code page of Windows."""

import re
from typing import NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.unicode import shown_encoding

KOREAN, WESTERN = "CP949", "Windows-1252"

_ADVICE = "Name the encoding (--encoding), or save the table as CSV UTF-8."
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# Accented Latin letters can pair up into a stray syllable, but only inside a Latin word.
_KOREAN_TEXT = re.compile(r"[가-힣]{2}|(?<![A-Za-z])[가-힣](?![A-Za-z])|[\u3380-\u33dd℃]")
# What other alphabets, and UTF-8, look like when they are read as Windows-1252.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0–—…]{4}|[ÃÂ][\x80-\xbf]")


class Decoded(NamedTuple):
    text: str
    guess: str = ""  # the code page, where nothing but the text itself showed it


def decode_table(content: bytes, source: str, encoding: str | None) -> Decoded:
    encoding = encoding or shown_encoding(content)
    if encoding is not None:
        decoded = Decoded(_decode_as(content, source, encoding))
    elif b"\0" in content or _attempt(content, "UTF-8") is not None:
        decoded = Decoded(content.decode(errors="replace"))
    else:
        decoded = _from_code_page(content, source)
    if _BINARY.search(decoded.text):
        raise ProjectError(f"{source}: This is a binary file, not a table in xlsx, CSV or TSV.")
    return decoded._replace(text=decoded.text.lstrip("\ufeff"))


def _decode_as(content: bytes, source: str, encoding: str) -> str:
    try:
        text = content.decode(encoding)
        text.encode()  # some codecs let half of a surrogate pair through
    except UnicodeDecodeError as error:
        raise _undecodable(content, source, encoding, error.start) from error
    except (LookupError, ValueError) as error:
        known = f"such as UTF-8, UTF-16, {KOREAN} or {WESTERN}"
        raise ProjectError(f"'{encoding}' is not an encoding for tables, {known}.") from error
    return text


def _from_code_page(content: bytes, source: str) -> Decoded:
    korean, western = _attempt(content, KOREAN), _attempt(content, WESTERN)
    if korean is not None and any(map(_is_everyday_korean, _KOREAN_TEXT.findall(korean))):
        return Decoded(korean, KOREAN)
    if western is not None and not _GARBLED.search(western):
        return Decoded(western, WESTERN)
    start = len(content) - len(content.lstrip(bytes(range(128))))
    raise _undecodable(content, source, f"UTF-8, {KOREAN} or {WESTERN}", start)


def _is_everyday_korean(text: str) -> bool:
    """CP949 gives its rare syllables the very bytes that an accented and a plain letter make."""
    return min(text.encode(KOREAN)) > 0xA0


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _undecodable(content: bytes, source: str, encoding: str, start: int) -> ProjectError:
    line = content.count(b"\n", 0, start) + 1
    return ProjectError(f"{source}, line {line}: The text is not {encoding}. {_ADVICE}")
