"""A reduction in which the student chooses the blocks to merge, and the rule."""

from html import escape
from itertools import count
from random import Random
from typing import Any

from relwork.drawing.schemes import block_diagram, flow_note
from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.blocks import Block, Group, Parallel, Series, blocks_of, equivalent
from relwork.notation import number
from relwork.study.screen import Field, Part, Screen, button, notice, remark, row

_RULES = {"series": Series, "parallel": Parallel}
_NAMES = ("I", "II", "III", "IV", "V", "VI")


class Merging(Screen):
    def __init__(self, random: Random) -> None:
        self._random = random
        self.on_fresh()

    def on_fresh(self) -> None:
        rule, names = self._random.choice([Series, Parallel]), map(str, count(1))
        self.scheme: Group | Block = self._drawn(rule, self._random.randint(5, 6), names)
        self.chosen: set[str] = set()
        self.done: list[str] = []
        self.objection = ""

    def _drawn(self, rule: type[Group], size: int, names: Any) -> Group | Block:
        if size == 1:
            return Block(next(names), self._random.randint(2, 20) / 10, self._random.randint(2, 12) * 2)
        cuts = sorted(self._random.sample(range(1, size), min(size - 1, self._random.choice([1, 1, 2]))))
        sizes = [end - start for start, end in zip([0, *cuts], [*cuts, size], strict=True)]
        return rule(*(self._drawn(Series if rule is Parallel else Parallel, each, names) for each in sizes))

    def on_choose(self, block: str, text: str) -> None:
        self.chosen = self.chosen | {block} if text == "1" else self.chosen - {block}
        self.objection = ""

    def on_merge(self, rule: str) -> None:
        blocks = [block for block in blocks_of(self.scheme) if block.name in self.chosen]
        try:
            _require_joined(self.scheme, blocks, _RULES[rule])
        except InputError as error:
            self.objection = str(error)
            return
        whole = equivalent(_RULES[rule](*blocks))
        merged = Block(_NAMES[len(self.done)], whole.omega, whole.T_repair)
        how = _("{names} in series give {block}") if rule == "series" else _("{names} in parallel give {block}")
        figures = flow_note(merged.omega, merged.T_repair).replace("\n", f" {_('1/year')}, ")
        self.done.append(f"✓ {how.format(names=', '.join(b.name for b in blocks), block=merged.name)}: {figures}.")
        self.scheme, self.chosen, self.objection = _replaced(self.scheme, blocks, merged), set(), ""

    def parts(self) -> list[Part]:
        picture = block_diagram(self.scheme, marked=self.chosen)
        parts = [Part(id="picture", html=f'<div class="rw-picture">{picture.svg}</div>')]
        fresh = button(_("Another scheme"), "fresh")
        if isinstance(self.scheme, Block):
            end = _("One block is left, so the scheme is reduced: Q = {Q}.").format(
                Q=number(equivalent(self.scheme).Q, 3)
            )
            parts += [remark("task", end, "rw-lead"), row("buttons", fresh)]
        else:
            rules = (
                button(_("They are in series"), "merge", rule="series"),
                button(_("They are in parallel"), "merge", rule="parallel"),
            )
            parts.append(remark("task", _("Tick the blocks that can be merged now, and say how they are joined.")))
            parts += [self._tick(block.name) for block in blocks_of(self.scheme)]
            parts += [row("buttons", *rules, fresh), notice("objection", self.objection)]
        return [*parts, *(remark(f"done {at}", line) for at, line in enumerate(self.done))]

    def _tick(self, name: str) -> Part:
        html = f'<label class="rw-switch rw-tick"><input type="checkbox"><span>{escape(name)}</span></label>'
        field = Field(text=str(int(name in self.chosen)), event={"do": "choose", "block": name})
        return Part(id=f"block {name}", html=html, field=field)

    def __repr__(self) -> str:
        return _("A scheme for you to reduce appears here when the notebook has been run.")


def _require_joined(scheme: Group | Block, blocks: list[Block], rule: type[Group]) -> None:
    if len(blocks) < 2:
        raise InputError(_("Tick at least two blocks."))
    group = _smallest_holding(scheme, blocks)
    if apart := [block for block in blocks if block not in group.parts]:
        (branch,) = (part for part in group.parts if apart[0] in blocks_of(part))
        how = (
            _("Not yet: {name} is only a part of the branch {names}. Reduce that branch to one block first.")
            if isinstance(group, Parallel)
            else _("Not yet: supply can bypass {name}, within the group {names}. Reduce that group to one block first.")
        )
        raise InputError(how.format(name=apart[0].name, names=", ".join(block.name for block in blocks_of(branch))))
    if not isinstance(group, rule):
        raise InputError(
            _("No: if one of them fails, supply passes through another. Blocks in series have no such way round.")
            if rule is Series
            else _("No: they lie on one path, and a failure of any breaks it. Parallel blocks stand in for each other.")
        )


def _smallest_holding(scheme: Any, blocks: list[Block]) -> Group:
    inner = (part for part in scheme.parts if set(blocks) <= set(blocks_of(part)))
    return next((_smallest_holding(part, blocks) for part in inner), scheme)


def _replaced(scheme: Any, blocks: list[Block], merged: Block) -> Any:
    if not isinstance(scheme, Group):
        return merged if scheme == blocks[0] else scheme
    parts = [_replaced(part, blocks, merged) for part in scheme.parts if part not in blocks[1:]]
    return type(scheme)(*parts) if len(parts) > 1 else parts[0]
