"""The project file."""

from pathlib import Path

from topsides_gui._files.disk import MAX_FILE_BYTES, read_bytes, require_writable, write_bytes
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.migrations import VERSION, known_version, migrated
from topsides_gui._files.schema import describe, from_data, to_data, validated
from topsides_gui._files.unicode import shown_encoding
from topsides_gui._files.yaml_reader import YamlError, YamlTree
from topsides_gui._files.yaml_writer import dump_yaml
from topsides_gui._model.integrity import Fault
from topsides_gui._model.project import Project
from topsides_gui._model.quantities import (
    MAX_ITEMS,
    MAX_LANDMARKS,
    MAX_MODULES,
    MAX_PIPES,
    MAX_ZONES,
)

_ROW_LIMITS = {
    "zones": MAX_ZONES,
    "landmarks": MAX_LANDMARKS,
    "modules": MAX_MODULES,
    "equipment": MAX_ITEMS,
    "pipes": MAX_PIPES,
    "links": MAX_PIPES,
}
_OTHER_KINDS = (".xlsx", ".csv", ".tsv", ".pdf", ".dxf", ".svg", ".png")


def load_project(path: Path) -> Project:
    return parse_project(_decode(read_bytes(path), str(path)), str(path))


def save_project(project: Project, path: Path) -> None:
    """Write atomically, and only what will open again."""
    require_savable(path)
    content = format_project(project).encode()
    if len(content) > MAX_FILE_BYTES:
        raise ProjectError(f"{path}: cannot be written: it would pass the limit of 20 MB")
    write_bytes(path, content)


def require_savable(path: Path) -> None:
    """Refuse a path that is sure to fail, or a name that promises another kind of file."""
    if path.suffix.lower() in _OTHER_KINDS:
        raise ProjectError(
            f"{path}: a project file is YAML, not {path.suffix}; export writes the other kinds"
        )
    require_writable(path)


def format_project(project: Project) -> str:
    data = {"version": VERSION, **to_data(validated(project))}
    data.setdefault("modules", [])
    return dump_yaml(data)


def parse_project(text: str, source: str = "<text>") -> Project:
    try:
        tree = YamlTree(text, _ROW_LIMITS)
    except YamlError as error:
        raise ProjectError(f"{source}, line {error.line}: {error.cause}") from error
    if not tree.root:
        raise ProjectError(f"{source}: the file is empty")
    if not isinstance(tree.root, dict) or not tree.root.keys() & {"version", "modules"}:
        raise ProjectError(
            f"{source}, line 1: this is not a project file, which has the keys 'version' and "
            "'modules'; a table can be imported instead"
        )
    data = dict(tree.root)
    version = data.pop("version", None)
    if (number := VERSION if version is None else known_version(version)) is None:
        # Nothing else is reported: the rest would be judged by the wrong rules.
        raise ProjectError(f"{source}, line {tree.line_of(('version',))}: {_bad_version(version)}")

    # `modules:` with nothing after it is an empty list, not a missing key.
    written = {"version": version is not None, "modules": tree.has_key("modules")}
    faults = [Fault((key,), "is required") for key, found in written.items() if not found]
    result = from_data(migrated(data, number))
    if isinstance(result, list):
        faults += result
    elif not faults and not tree.repeated_keys:
        return result
    located = [(tree.line_of(fault.path), describe(fault, data)) for fault in faults]
    raise ProjectError(
        f"{source}, line {line}: {cause}" for line, cause in sorted(located + tree.repeated_keys)
    )


def _bad_version(version: object) -> str:
    if isinstance(version, str) and version.isdecimal() and version.strip("0"):
        return (
            f"the file has format version {version[:20]}, newer than this program's {VERSION}; "
            "upgrade Topsides to open it"
        )
    return f"version must be a whole number from 1 to {VERSION}"


def _decode(content: bytes, source: str) -> str:
    encoding = shown_encoding(content) or "UTF-8"
    if encoding == "UTF-8" and b"\0" in content:
        hint = "; a workbook can be imported instead" if content.startswith(b"PK") else ""
        raise ProjectError(f"{source}: this is a binary file, not a project file{hint}")
    try:
        return content.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ProjectError(
            f"{source}, line {line}: the text is not {encoding}; save the file as UTF-8"
        ) from error
