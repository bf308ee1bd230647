"""Which variant is on the screen. Looking at any is free; making one the student's own takes a button."""

from collections.abc import Sequence

from relwork.errors import InputError
from relwork.i18n import _
from relwork.problems.course import Course
from relwork.problems.problem import Problem
from relwork.problems.variants import variant_number
from relwork.study.screen import Field, Part, button, notice
from relwork.study.sheet import Store


class VariantChoice:
    def __init__(self, course: Course, store: Store, problems: Sequence[Problem]) -> None:
        self._store = store
        self.numbers = course.variant_numbers(problems[0]) if problems else []
        self.looked_at: int | None = None  # None follows the student's own, even when another page changes it

    @property
    def shown(self) -> int:
        own = self._store.student().variant
        return self.looked_at or (own if own in self.numbers else min(self.numbers, default=1))

    def look_at(self, text: str) -> None:
        if (number := variant_number(text)) not in self.numbers:
            message = _("There is no variant {variant}: choose one from {first} to {last}.")
            raise InputError(message.format(variant=text[:20], first=self.numbers[0], last=self.numbers[-1]))
        student = self._store.student()
        self.looked_at = None if student.has_chosen and number == student.variant else number

    def adopt(self, variant: int) -> None:
        self._store.remember(variant=variant)
        self.looked_at = None

    def control(self) -> Part:
        """A notebook shows a slider in its place."""
        options = "".join(f"<option>{number}</option>" for number in self.numbers)
        html = f'<label class="rw-line"><span>{_("Variant")}</span><select name="variant">{options}</select></label>'
        return Part(id="variant", html=html, field=Field(text=str(self.shown), event={"do": "variant"}))

    def whose(self) -> Part:
        """Nothing while the student's own variant is shown."""
        student, shown = self._store.student(), self.shown
        adopt = button(_("Make variant {shown} mine").format(shown=shown), "adopt", variant=shown)
        if not student.has_chosen:
            sentence = _("Variant {shown} is not yours yet: you have not chosen one.")
            return notice("whose", sentence.format(shown=shown), adopt)
        if shown == student.variant:
            return notice("whose", "")
        sentence = _("Variant {shown} is not yours. Yours is {own}, and only its answers count.")
        back = button(_("Back to mine"), "variant", style="rw-main", text=str(student.variant))
        back *= student.variant in self.numbers
        return notice("whose", sentence.format(shown=shown, own=student.variant), back, adopt)
