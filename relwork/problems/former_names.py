"""Titles and symbols that steps had in a release. A stored sheet may name an answer by them, so they are still read."""

import re
from collections.abc import Iterable

_SCHEMES_OF_6_2 = {
    "radial": ("rad", "рад", "radial scheme", "радиальная схема"),
    "double": ("par", "пар", "two lines", "две линии"),
    "substation": ("sub", "пс", "substation", "подстанция"),
}
FORMER = {  # by the step's key; `{i}` stands for an index, as in `Problem.quantities`
    "S_{i}": ("Sum of the products taken {i} at a time", "Сумма произведений, взятых по {i}"),
    "Q_{i}": ("Вероятность отказа ровно {i} из них",),
    "N_{i}": ("Исправно к началу интервала {i}",),
    **{
        f"{key}_{scheme}_{{i}}": (
            f"{letter}_{mark}.{{i}}",
            f"{russian_letter}_{russian_mark}.{{i}}",
            f"{title}, {name}, load {{i}}",
            f"{russian_title}, {russian_name}, нагрузка {{i}}",
        )
        for scheme, (mark, russian_mark, name, russian_name) in _SCHEMES_OF_6_2.items()
        for key, letter, russian_letter, title, russian_title in (
            ("W", "W", "W", "Energy not supplied", "Недоотпуск"),
            ("damage", "C", "У", "Damage", "Ущерб"),
        )
    },
    "damage_y{i}": ("У_у{i}",),
    "Q_key_works": ("Q_испр", "Вероятность отказа схемы, если особый элемент исправен"),
    "Q_both": ("Probability that both of these happen", "Вероятность совпадения этих двух событий"),
    "Q_alone": ("The same with no section breaker", "То же без секционного выключателя"),
    "P1": ("Probability that both are sound", "Вероятность того, что оба исправны"),
    "omega_p_route": ("Частота плановых ремонтов пути R",),
    "T_p_route": ("Длительность планового ремонта пути R",),
    "P_{i}": ("Probability of {i} out", "Вероятность простоя {i} агр."),
    "small_{i}": ("Small units only: probability of {i} out", "Только малые: вероятность простоя {i} агр."),
}


def former_names(keys: Iterable[str]) -> dict[str, str]:
    """Each former name of these steps, with the step's key."""
    return {
        name.replace("{i}", match[1] if match.lastindex else ""): key
        for key in keys
        for pattern, names in FORMER.items()
        if (match := re.fullmatch(pattern.replace("{i}", "([^_]+)"), key))
        for name in names
    }
