"""The `rmr` command."""

from . import billing  # noqa: F401  (it adds its commands to main)
from .commands import main

__all__ = ["main"]
