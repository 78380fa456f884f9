"""Bounded reads and atomic writes."""

import os
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path

from topsides_gui._files.errors import ProjectError

MAX_FILE_BYTES = 20 * 1024 * 1024

_RETRY_SECONDS = (0.05, 0.1, 0.2, 0.4)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise ProjectError(f"{path}: cannot be read: {_cause(error)}") from error
    if len(content) > MAX_FILE_BYTES:
        raise ProjectError(f"{path}: the file is larger than the limit of 20 MB")
    return content


def write_bytes(path: Path, content: bytes) -> None:
    """Replace the file whole, or leave it as it was."""
    require_writable(path)
    target = path.resolve()  # a symbolic link stays one
    scratch = target.with_name(f".topsides-{secrets.token_hex(4)}.tmp")
    try:
        with scratch.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        if not _replace_with_retries(scratch, target):
            raise ProjectError(
                f"{path}: cannot be written: it seems to be open in another program, such as "
                "Excel. Close it there and try again, or choose another name."
            )
    except OSError as error:
        raise ProjectError(f"{path}: cannot be written: {_cause(error)}") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def require_writable(path: Path) -> None:
    """Refuse a path that is sure to fail, before any long work is done for it."""
    try:
        cause = _obstacle(path.resolve())
    except (OSError, RuntimeError) as error:
        cause = str(error)
    if cause:
        raise ProjectError(f"{path}: cannot be written: {cause}")


def _replace_with_retries(scratch: Path, target: Path) -> bool:
    """Windows refuses while any program has either file open. A virus scanner soon lets go."""
    for pause in (0, *_RETRY_SECONDS):
        time.sleep(pause)
        with suppress(PermissionError):
            scratch.replace(target)
            return True
    return False


def _obstacle(target: Path) -> str | None:
    if not target.parent.is_dir():
        return "its folder does not exist"
    if target.exists() and not target.is_file():
        return "it is a folder" if target.is_dir() else "it is not an ordinary file"
    if target.exists() and not os.access(target, os.W_OK):
        return "it is read-only"
    return None if os.access(target.parent, os.W_OK) else "its folder is read-only"


def _cause(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
