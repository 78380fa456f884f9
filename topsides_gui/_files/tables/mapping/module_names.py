"""The module that a heading or a sheet's name stands for."""

import re
from typing import NamedTuple

from topsides_gui._files.tables.tags import plain_dashes, spelling_key
from topsides_gui._files.tables.units import is_unit
from topsides_gui._model.project import Project

MODULE_CODE = re.compile(r"(?:M|MOD[ -]?)\d{1,3}[A-Z]?|M-\d{1,2}[A-Z]?", re.IGNORECASE)

_CONTINUED = re.compile(r"[\s(-]*\bcont(?:inued|'?d|\.)[.)]*$", re.IGNORECASE)
_HEADING = re.compile(
    r"(?P<word>(?i:module|mod\.|area|unit|모듈)(?: (?i:no)\.?)?[\s:#-]+)?"
    r"(?P<id>\w+(?:[-./]\w+)*)[\s:,(-]*(?P<name>.*?)\)?"
)


class ModuleName(NamedTuple):
    id: str
    name: str = ""


def known_module(text: str, project: Project) -> str | None:
    """The module with this id or name, however it is spelt."""
    if text in project.module_by_id:
        return text
    key = spelling_key(text)
    found = [each.id for each in project.modules if spelling_key(each.id) == key]
    found = found or [each.id for each in project.modules if spelling_key(each.name) == key]
    return found[0] if len(found) == 1 and key else None


def module_named_by(text: str, project: Project) -> ModuleName | None:
    """From 'MODULE M10 - Separation', 'M10', or a known module's id or name."""
    text = _CONTINUED.sub("", plain_dashes(" ".join(text[:200].split()))).strip(" :")
    if known := known_module(text, project):
        return ModuleName(known)
    if found := _HEADING.fullmatch(text):
        code, name = found["id"], found["name"]
        is_code = bool(re.search(r"\d", code)) or ":" in (found["word"] or "")
        is_code |= text[found.end("id") :].startswith((" -", ":")) and code.isupper()
        if is_unit(code):
            return None  # Unit: mm
        known = code if code in project.module_by_id and (found["word"] or is_code) else None
        if known or MODULE_CODE.fullmatch(code) or (found["word"] and (is_code or not name)):
            return ModuleName(code, name.capitalize() if name.isupper() else name)
    return None
