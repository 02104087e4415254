"""Imports run one way, and the public names are the documented ones."""

import ast
import graphlib
import re
from pathlib import Path

import heatsym

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "heatsym"


def imports():
    """For each module, the modules of heatsym that it imports, at the top or in a function."""
    files = {
        path.relative_to(PACKAGE).with_suffix("").parts: path for path in PACKAGE.rglob("*.py")
    }
    graph = {}
    for module, path in files.items():
        graph[module] = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = (*module[: -node.level], *(node.module.split(".") if node.module else ()))
                for alias in node.names:
                    choices = ((*base, alias.name), (*base, alias.name, "__init__"), base)
                    found = (name for name in choices if name in files)
                    graph[module].add(next(found, (*base, "__init__")))
    return graph


def test_there_is_no_import_cycle():
    graph = imports()
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(graph)


def test_a_part_imports_only_the_parts_above_it_in_the_architecture_table():
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    cells = re.findall(
        r"^\| (`[^|]+`) \|", text.split("## Parts")[1].split("\n## ")[0], re.MULTILINE
    )
    order = [name for cell in cells for name in re.findall(r"`(\w+)", cell)]
    for module, used in imports().items():
        if not module[0].startswith("__"):
            for other in used:
                assert order.index(other[0]) <= order.index(module[0]), (module, other)


def test_every_public_name_is_in_the_manual():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    methods = [name for name in dir(heatsym.Solution) if not name.startswith("_")]
    for name in heatsym.__all__:
        assert getattr(heatsym, name) is not None
    assert [
        n for n in (*heatsym.__all__, *methods) if not re.search(rf"`[\w.]*{n}\b", manual)
    ] == []
