"""Printing. Users' text is never markup, and never moves the cursor."""

import argparse
import io
import json
import re
import sys
from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import TypeAlias

from rich.console import Console
from rich.table import Table
from rich.text import Text

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Exit(IntEnum):
    SUCCESS = 0
    FAILED = 1
    BAD_INPUT = 2
    INTERRUPTED = 130


def console(*, stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="replace")  # a legacy code page lacks many characters
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, soft_wrap=True)


def plain(text: str, style: str = "") -> Text:
    return Text(_CONTROL_CHARACTERS.sub(lambda found: repr(found[0])[1:-1], text), style)


def say(text: str, style: str = "") -> None:
    console().print(plain(text, style))


def remark(text: str) -> None:
    console(stderr=True).print(plain(text))


def complain(text: str) -> None:
    console(stderr=True).print(plain(text, "red"))


def print_table(
    headers: Sequence[str], rows: Iterable[Sequence[str]], left: Sequence[int] = (0,)
) -> None:
    """The columns in `left` hold words; the others hold figures and align right."""
    table = Table(box=None, pad_edge=False, show_header=any(headers))
    for column, header in enumerate(headers):
        table.add_column(header, justify="left" if column in left else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(plain, row))
    console().print(table, soft_wrap=False)


def print_json(content: dict[str, object]) -> None:
    print(json.dumps(content, allow_nan=False))
