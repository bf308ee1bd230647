from pathlib import Path

import pytest

from relwork.cli import main

CHAPTER = """number = 20
title = "Сборные шины"
table = "chapter20.csv"
theory = "chapter20.md"

[[problem]]
id = "20.1"
title = "Одна система шин"
statement = "Найдите, как часто и какую долю времени шины погашены."

[problem.given]
n = {title = "Число присоединений", example = 6, range = [4, 12, 1]}
omega_b = {title = "Поток отказов", symbol = "ω_в", unit = "1/год", example = 0.02, range = [0.01, 0.04, 0.001]}
T = {title = "Время переключений", unit = "ч", example = 1.5, range = [0.5, 3, 0.5]}

[[problem.step]]
key = "omega"
title = "Поток погашений"
unit = "1/год"
formula = "n * omega_b"
mistakes = [{id = "one_breaker", formula = "omega_b", say = "Шины гасит отказ любого выключателя."}]

[[problem.step]]
key = "Q"
title = "Вероятность погашения"
probability = true
formula = "omega * T / 8760"
also = ["omega * T / (8760 + omega * T)"]
"""
FILES = {
    "course.toml": 'chapters = ["chapter20.toml"]\nproblems = ["20"]\n',
    "chapter20.toml": CHAPTER,
    "chapter20.md": "## Одна система шин\n\nПотоки складываются: $\\omega = n \\omega_в$.\n",
    "chapter20.csv": "variant,n,omega_b,T\n1,4,0.011,1.5\n2,8,0.03,2.5\n3,11,0.04,3\n",
}


@pytest.fixture
def empty(tmp_path, monkeypatch):
    (folder := tmp_path / "Мой курс").mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setattr("relwork.cli.lab.open_lab", lambda *_arguments: None)
    return folder


@pytest.fixture
def edit(empty):
    """A course with one own problem is in the current folder. This replaces a text in one of its files."""
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")

    def replace(old, new, name="chapter20.toml"):
        text = Path(name).read_text(encoding="utf-8")
        assert old in text
        Path(name).write_text(text.replace(old, new), encoding="utf-8")

    return replace


@pytest.fixture
def run(capsys):
    """Gives a command's exit status, and all that it printed."""

    def command(line):
        with pytest.raises(SystemExit) as stop:
            main(line.split())
        return stop.value.code, "".join(capsys.readouterr())

    return command
