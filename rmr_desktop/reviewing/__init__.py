"""Checking and comparing invoice files, with no book."""

from .comparing import Comparison, compare
from .verifying import Verdict, verify

__all__ = ["Comparison", "Verdict", "compare", "verify"]
