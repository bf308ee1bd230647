"""Which step of a problem a heading or a cell names: by key, symbol or title, alone or within a question."""

import math
import re
from contextlib import suppress
from difflib import get_close_matches

from relwork.classroom.grading.submission import some
from relwork.errors import InputError
from relwork.i18n import _, in_russian
from relwork.problems.task import Task
from relwork.tables.measures import measure
from relwork.tables.remarks import quoted
from relwork.tables.words import stems

_ASKING = stems(
    """найдите найти определите определить рассчитайте вычислите введите укажите запишите чему равен равна равно какова
    каков каково значение ответ ваш знайдіть визначте обчисліть введіть вкажіть табыңыз анықтаңыз есептеңіз енгізіңіз
    find calculate compute determine enter give what is the a an to value your answer"""
)
# Not "Q·10³", which books use for a divisor too, nor the power in an example such as "1,5·10^-3".
_FACTOR = re.compile(
    r"(?:(?<!\d),|[(\[])\s*(?:10(?:\^-?\d\d?|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|в тысячных|в сотых|in thousandths)[)\]]?"
    r"|(?<![\d\s,(\[])[\s,(\[]*[×·*]\s*10(?:\^-\d\d?|⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]+)[)\]]?"
)


def named_step(task: Task, name: str) -> tuple[str, str]:
    """The step's key, with the factor and the unit that follow the name if they are not the quantity's own."""
    if found := _FACTOR.search(name):
        key, unit = named_step(task, f"{name[: found.start()]}, {name[found.end() :].strip(' ,·')}".rstrip(", "))
        return key, f"·10^{round(math.log10(measure('x' + found[0]).factor))} {unit}".strip()
    bare = name.rstrip("?:.* ")
    unit = re.split(r",\s*|\s[(\[]", bare)[-1].rstrip(")]")
    try:
        key = task.asked[0] if not bare.strip(", ") and len(task.asked) == 1 else task.key(name)
    except InputError:
        if not (key := _within_a_question(task, bare[:300], unit)):
            if get_close_matches(name[:60], task.answers):
                raise
            message = _("Problem {problem} has no quantity {name}: name one of {keys}.")
            keys = some(task.asked, ", ")
            raise InputError(message.format(problem=task.problem.id, name=quoted(name), keys=keys)) from None
    unit = re.sub(r"^(в|in)\s", "", unit)
    is_other = unit not in (bare, "") and task.quantities[key].unit.factor(unit) not in (None, 1)
    return key, unit if is_other else ""


def _within_a_question(task: Task, name: str, unit: str) -> str:
    """The one step whose title has all the words. A symbol among them must be that step's."""
    has_unit = unit != name and any(
        each.unit.factor(re.sub(r"^(в|in)\s", "", unit)) for each in task.quantities.values()
    )
    words, by_symbol = [], set()
    for word in re.findall(r"[^\s,;:()\[\]?—–]+", name[: name.rindex(unit)] if has_unit else name):
        with suppress(InputError):
            if word.lower() not in ("a", "в", "с", "к", "о"):
                by_symbol.add(task.key(word))
                continue
        words.append(word)
    own = stems(re.sub(r"(?i)\bunavailability", "probability out", " ".join(words))) - _ASKING
    fitting = [
        key
        for key, each in task.quantities.items()
        if by_symbol <= {key}
        and any(own <= stems(title.replace("{i}", each.index)) for title in (each.title, in_russian(each.title)))
    ]
    return fitting[0] if len(fitting) == 1 and (own or by_symbol) else ""
