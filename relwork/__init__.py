"""A workbook on the reliability of electric power supply: worked solutions, and marking that teaches."""

from relwork import aliases, models
from relwork.api import check, solve, variant_table
from relwork.errors import InputError
from relwork.i18n import set_language

aliases.install()

__all__ = ["InputError", "check", "models", "set_language", "solve", "variant_table"]
