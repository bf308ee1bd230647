"""Run as a program: all that the site does, with only the standard library. Prints how many pictures it drew."""

import inspect
import sys
from importlib import import_module
from random import Random
from xml.etree import ElementTree

from relwork.i18n import in_russian, set_language


class OnlyTheStandardLibrary:
    def find_spec(self, name, path, target=None):
        if name.partition(".")[0] not in {"relwork", *sys.stdlib_module_names}:
            raise ModuleNotFoundError(f"{name} is not in the standard library", name=name)


def examples():
    from relwork.problems.contents import chapter_numbers
    from relwork.study.live import Live

    for chapter in chapter_numbers():
        module = import_module(f"relwork.book.chapter{chapter:02}.live")
        for example in vars(module).values():
            is_own = inspect.isfunction(example) and example.__module__ == module.__name__
            if is_own and example.__annotations__.get("return") is Live:
                if example.__name__ == "explore":
                    yield example(module.town())
                elif example.__name__ == "reserve":
                    yield example([12, 20, 50, 76, 100, 155, 197, 350, 400] * 3, [0.04] * 27, 200, 0.05)
                else:
                    yield example()


def live_pictures(random):
    """Each control at both its ends and once between them, while the others wander."""
    for live in examples():
        for name, control in live.controls.items():
            for index in (0, -1, random.randrange(len(control.options))):
                live.move(name, index)
                assert not live.trouble
                yield live.picture


def homework_pictures(random):
    import relwork
    from relwork.problems.course import Course

    for problem in Course().homework():
        variant = random.randint(1, 25)
        solution = relwork.solve(problem.id, variant)
        assert relwork.check(problem.id, variant, **solution.answers).score == 1
        assert relwork.check(problem.id, variant, **dict.fromkeys(solution.answers, 0.123)).score < 1
        if picture := solution.task.picture():
            yield picture


if __name__ == "__main__":
    in_russian("Time, h")  # the site gets its catalogue compiled
    for name in [name for name in sys.modules if name.partition(".")[0] == "babel"]:
        del sys.modules[name]
    assert not {"numpy", "scipy", "networkx", "matplotlib", "PIL", "pandas"} & set(sys.modules)
    sys.meta_path.insert(0, OnlyTheStandardLibrary())
    drawn, random = 0, Random(1)
    for language in ("ru", "en"):
        set_language(language)
        for picture in [*homework_pictures(random), *live_pictures(random)]:
            assert len(ElementTree.fromstring(picture.svg)) > 1
            drawn += 1
    print(drawn)
