"""The `rmr` command."""

from . import accounts, agreement, annual, billing, disputes, keeping, payments, reviewing  # noqa: F401  (they add their commands to main)
from .commands import main

__all__ = ["main"]
