import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_folder_of_source_ships_in_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    folders = {file.parent.relative_to(ROOT) for file in ROOT.glob("topsides_gui/**/*.py")}
    assert {".".join(folder.parts) for folder in folders} <= set(listed["packages"])
