"""The one exception that a user's mistake raises, and the checks that most inputs need."""

import math
import sys
from collections.abc import Iterable
from difflib import get_close_matches
from importlib.util import find_spec

from relwork.i18n import _


class InputError(ValueError):
    """Input that cannot be used. The message is one sentence naming the place and the mend."""

    def _render_traceback_(self) -> list[str]:
        """IPython shows the sentence alone, without a traceback."""
        return [str(self)]


def nearest(name: str, known: Iterable[str]) -> str:
    """The known name that a mistyped one most resembles."""
    folded = {candidate.casefold(): candidate for candidate in known}
    return next((folded[match] for match in get_close_matches(name.casefold(), folded, n=1, cutoff=0)), "")


def require_probability(name: str, value: float) -> None:
    """Refuse a value outside 0..1."""
    if not 0 <= value <= 1:
        message = _("{name} is {value:g}, but a probability must lie between 0 and 1.")
        raise InputError(message.format(name=name, value=value))


def require_non_negative(name: str, value: float) -> None:
    """Refuse a negative, infinite or undefined value."""
    if not 0 <= value < math.inf:
        raise InputError(_("{name} is {value:g}, but it must be zero or more.").format(name=name, value=value))


def require_positive(name: str, value: float) -> None:
    """Refuse a value that is not a finite number above zero."""
    if not 0 < value < math.inf:
        raise InputError(_("{name} is {value:g}, but it must be above zero.").format(name=name, value=value))


def require_extra(module: str, requirement: str) -> None:
    """Refuse to go on without an optional library, and give the command that installs it for this Python."""
    if find_spec(module) is None:
        python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
        installer = f"{python} -m pip install" if find_spec("pip") else f"uv pip install --python {python}"
        message = _("This needs the library {module}, which is not installed; install it with: {command}")
        raise InputError(message.format(module=module, command=f'{installer} "{requirement}"'))
