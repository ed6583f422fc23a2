"""The input sheets. Their names and headings are public: add to them, and rename none."""

from ..columns import SHEETS
from . import emissions, monthly, plant, terms

__all__ = ["SHEETS", "emissions", "monthly", "plant", "terms"]
