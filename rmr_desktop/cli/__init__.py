"""The `rmr` command."""

from . import annual, billing  # noqa: F401  (they add their commands to main)
from .commands import main

__all__ = ["main"]
