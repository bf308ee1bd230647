"""Each cell as a program of its own, so that a browser runs only what that cell needs; and a rehearsal of them all."""

import ast
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from relwork.site.runtime import write_files

Outcome = dict[str, Any]  # see `inside.rehearsal.rehearse`


def programs(cells: Iterable[str]) -> Iterator[str]:
    """Each cell, after those statements of the earlier ones that it depends on.

    >>> print([*programs(["from math import e, pi", "r = 1\\nunused = e", "r + 1", "pi * r"])][-1])
    from math import pi
    r = 1
    pi * r
    """
    earlier: list[ast.stmt] = []
    for cell in cells:
        try:
            statements = ast.parse(cell).body
        except SyntaxError:  # a magic of IPython
            statements = []
        needed, program = _read(statements), [*statements]
        for statement in reversed(earlier):
            if _changed(statement) & needed:
                program.insert(0, statement)
                needed |= _read([statement])
        yield "\n".join(map(ast.unparse, program))
        shown = statements[-1] if statements and isinstance(statements[-1], ast.Expr) else None
        earlier += [each for statement in statements if statement is not shown for each in _parted(statement)]


def _parted(statement: ast.stmt) -> list[ast.stmt]:
    if isinstance(statement, ast.ImportFrom):
        return [ast.ImportFrom(statement.module, [name], statement.level) for name in statement.names]
    return [ast.Import([name]) for name in statement.names] if isinstance(statement, ast.Import) else [statement]


def _read(statements: Iterable[ast.stmt]) -> set[str]:
    nodes = [node for statement in statements for node in ast.walk(statement)]
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)} - _own(nodes)


def _own(nodes: Iterable[ast.AST]) -> set[str]:
    """The variables of comprehensions."""
    targets = (node.target for node in nodes if isinstance(node, ast.comprehension))
    return {name.id for target in targets for name in ast.walk(target) if isinstance(name, ast.Name)}


def _changed(statement: ast.stmt) -> set[str]:
    """The names that a statement binds, and those whose objects it may alter."""
    names = set()
    for node in ast.walk(statement):
        match node:
            case ast.alias():
                names.add((node.asname or node.name).partition(".")[0])
            case ast.FunctionDef() | ast.ClassDef():
                names.add(node.name)
            case ast.Name(ctx=ast.Store()):
                names.add(node.id)
            case (
                ast.Attribute(value=owner, ctx=ast.Store())
                | ast.Subscript(value=owner, ctx=ast.Store())
                | ast.Expr(value=ast.Call(func=ast.Attribute(value=owner)))
            ):
                names |= {each.id for each in ast.walk(owner) if isinstance(each, ast.Name)}
    return names


def rehearse(files: Mapping[str, bytes], language: str, notebooks: Sequence[Sequence[str]]) -> list[list[Outcome]]:
    """What each cell gives among these files, with every installed library.

    A screen is then made again from its own `program` on the standard library alone, as a browser will make it.
    If that fails, its outcome has `needs_jupyter`.
    """
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder), files)
        outcomes = _run(folder, language, notebooks)
        screens = [
            (program, outcome)
            for cells, own in zip(notebooks, outcomes, strict=True)
            for program, outcome in zip(programs(cells), own, strict=True)
            if "screen" in outcome
        ]
        alone = _run(folder, language, [[program] for program, _outcome in screens], "-S")
    for (program, outcome), [again] in zip(screens, alone, strict=True):
        outcome["screen"]["program"] = program
        if "screen" not in again:
            outcome["needs_jupyter"] = again.get("error", program)
        elif again["screen"]["view"] != outcome["screen"]["view"]:  # it is random, so it cannot be shown beforehand
            outcome["screen"]["view"] = None
    return outcomes


def _run(folder: str, language: str, notebooks: Sequence[Sequence[str]], *flags: str) -> list[list[Outcome]]:
    call = [sys.executable, *flags, "-c", "from relwork.site.inside.rehearsal import main; main()"]
    environment = os.environ | {"PYTHONPATH": folder, "MPLBACKEND": "Agg", "PYTHONUTF8": "1"}
    asked = json.dumps([language, notebooks]).encode()
    done = subprocess.run(call, input=asked, capture_output=True, cwd=folder, env=environment)
    if done.returncode:
        raise RuntimeError(done.stderr.decode(errors="replace"))
    outcomes: list[list[Outcome]] = json.loads(done.stdout)
    return outcomes
