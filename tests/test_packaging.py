import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_example_and_resource_ships_in_the_wheel():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    for package, patterns in settings["package-data"].items():
        folder = ROOT / settings["package-dir"][package]
        shipped = {file for pattern in patterns for file in folder.glob(pattern)}
        data = {file for file in folder.rglob("*.*") if not file.suffix.startswith((".py", ".nb"))}
        assert data <= shipped
