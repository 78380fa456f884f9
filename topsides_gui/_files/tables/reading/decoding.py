"""A table's bytes as text: Unicode, or the Korean or western code page of Windows."""

import re
from typing import NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.sheet import quoted
from topsides_gui._files.unicode import shown_encoding

KOREAN, WESTERN = "CP949", "Windows-1252"

_ADVICE = "Name the encoding (--encoding), or save the table as CSV UTF-8."
_SAMPLE = 1000
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# Accented Latin letters can pair up into a stray syllable, but only inside a Latin word.
_KOREAN_TEXT = re.compile(r"[가-힣]{2}|(?<![A-Za-z])[가-힣](?![A-Za-z])|[\u3380-\u33dd℃]")
_HANJA = re.compile(r"[\u4e00-\u9fff\uf900-\ufaff]")  # rare in Korean, common in misread text
_FOREIGN_WORD = re.compile(r"\w{0,20}[^\x00-\x7f]\w{0,20}")
# What other alphabets, and UTF-8, look like when they are read as Windows-1252.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0–—…]{4}|[ÃÂ][\x80-\xbf]|[ƒ\u201a\x81].[ƒ\u201a\x81]")


class Decoded(NamedTuple):
    text: str
    remarks: tuple[str, ...] = ()


def decode_table(content: bytes, source: str, encoding: str | None) -> Decoded:
    encoding = encoding or shown_encoding(content)
    if encoding is not None:
        decoded = Decoded(_decode_as(content, source, encoding))
    elif b"\0" in content or _attempt(content, "UTF-8") is not None:
        decoded = Decoded(content.decode(errors="replace"))
    else:
        decoded = _from_code_page(content, source)
    if len(_BINARY.findall(decoded.text[:_SAMPLE])) > 2:
        raise ProjectError(f"{source}: This is a binary file, not a table in xlsx, CSV or TSV.")
    if control := _BINARY.search(decoded.text):
        line = decoded.text.count("\n", 0, control.start()) + 1
        raise ProjectError(f"{source}, line {line}: A table cannot hold a control character.")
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
    if korean is not None and _reads_as_korean(korean):
        return _guessed(korean, KOREAN)
    if western is not None and not _GARBLED.search(western):
        return _guessed(western, WESTERN)
    start = len(content) - len(content.lstrip(bytes(range(128))))
    raise _undecodable(content, source, f"UTF-8, {KOREAN} or {WESTERN}", start)


def _reads_as_korean(text: str) -> bool:
    # CP949 gives its rare syllables the very bytes that an accented and a plain letter make.
    everyday = [each for each in _KOREAN_TEXT.findall(text) if min(each.encode(KOREAN)) > 0xA0]
    return len(everyday) > 2 * len(_HANJA.findall(text))


def _guessed(text: str, encoding: str) -> Decoded:
    """Only the text itself shows a code page, so the user is shown some of it."""
    sample = quoted(_FOREIGN_WORD.findall(text)[:1])
    advice = "If that is wrong, name the encoding (--encoding)."
    return Decoded(text, (f"Read the text as {encoding}, which gives {sample}. {advice}",))


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _undecodable(content: bytes, source: str, encoding: str, start: int) -> ProjectError:
    line = content.count(b"\n", 0, start) + 1
    return ProjectError(f"{source}, line {line}: The text is not {encoding}. {_ADVICE}")
