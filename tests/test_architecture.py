"""Imports point one way, and only the engine speaks to clingo."""

import ast
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent / "synth"
LAYERS = [
    ["notation", "errors", "result"],
    ["files"],
    ["schedule", "engine", "formats"],
    ["check"],
    ["compose"],
    ["api"],
    ["audit", "importing"],
    ["revise"],
    ["web"],
    ["cli"],
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def imports():
    """Pairs of a part of the package and a module that it imports."""
    for file in PACKAGE.rglob("*.py"):
        part = file.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((part, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from ((part, f"{node.module}.{alias.name}") for alias in node.names)


def test_no_part_imports_a_later_one():
    pairs = {(part, name.split(".")[1]) for part, name in imports() if name.startswith("synth.") and part[0] != "_"}
    assert [(part, other) for part, other in pairs if other != part and LEVEL.get(other, -1) >= LEVEL[part]] == []


def test_only_the_engine_imports_clingo():
    assert {part for part, name in imports() if name.split(".")[0] == "clingo"} == {"engine"}
