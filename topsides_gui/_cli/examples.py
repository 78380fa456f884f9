"""`topsides examples`."""

import argparse
import sys
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, print_table, remark
from topsides_gui._files.disk import read_bytes, write_bytes
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.examples import example_lists, example_names, example_text, load_example

_LISTS = "lists"
_ABOUT_LISTS = "Made-up equipment and line lists in xlsx, to try importing. -o names their folder."


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("examples", help="list the examples, or write one to a file")
    parser.add_argument("name", nargs="?", metavar="NAME", help="the example to write")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help=f"a file (default: print it); for {_LISTS}, a folder (default: the current one)",
    )
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    if options.name is None and options.output:
        raise ProjectError("name the example to write, as in: topsides examples fpso -o fpso.yaml")
    if options.name is None:
        rows = [(name, " ".join(load_example(name).notes.split())) for name in example_names()]
        print_table(("", ""), [*rows, (_LISTS, _ABOUT_LISTS)], left=(0, 1))
    elif options.name == _LISTS:
        _write_lists(options.output or Path())
    elif options.output:
        write_bytes(options.output, example_text(options.name).encode())
        remark(f"Wrote {options.output}")
    else:
        sys.stdout.buffer.write(example_text(options.name).encode())
    return Exit.SUCCESS


def _write_lists(folder: Path) -> None:
    """The user did not choose the names, which a list of their own may well have."""
    contents = {folder / name: content for name, content in example_lists().items()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ProjectError(f"{folder}: cannot be used as a folder: {error.strerror}") from error
    for path, content in contents.items():
        if path.exists() and read_bytes(path) != content:
            raise ProjectError(f"{path}: another file has this name. Choose another folder (-o).")
    for path, content in contents.items():
        write_bytes(path, content)
        remark(f"Wrote {path}")
