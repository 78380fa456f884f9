"""`topsides examples`."""

import argparse
import sys
from pathlib import Path

from topsides_gui._cli.terminal import Exit, Subparsers, print_table, remark
from topsides_gui._files.disk import write_bytes
from topsides_gui._files.errors import ProjectError
from topsides_gui._files.examples import example_names, example_text, load_example


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("examples", help="list the examples, or write one to a file")
    parser.add_argument("name", nargs="?", metavar="NAME", help="the example to write")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: print it")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> Exit:
    if options.name is None and options.output:
        raise ProjectError("name the example to write, as in: topsides examples fpso -o fpso.yaml")
    if options.name is None:
        rows = [(name, " ".join(load_example(name).notes.split())) for name in example_names()]
        print_table(("", ""), rows, left=(0, 1))
    elif options.output:
        write_bytes(options.output, example_text(options.name).encode())
        remark(f"Wrote {options.output}")
    else:
        sys.stdout.buffer.write(example_text(options.name).encode())
    return Exit.SUCCESS
