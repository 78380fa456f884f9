"""No module imports itself through others, be it in a function or under TYPE_CHECKING."""

from graphlib import CycleError, TopologicalSorter

import grimp


def find_circle(package):
    graph = grimp.build_graph(package, cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return []


def test_the_package_has_no_import_circle():
    assert find_circle("topsides_gui") == []


def test_a_circle_through_type_checking_and_a_function_is_found(tmp_path, monkeypatch):
    package = tmp_path / "circular"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "a.py").write_text("import typing\nif typing.TYPE_CHECKING:\n    from . import b\n")
    (package / "b.py").write_text("def late():\n    import circular.a\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert set(find_circle("circular")) == {"circular.a", "circular.b"}
