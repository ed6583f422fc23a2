"""The `rmr-desktop` window."""

from .app import main

__all__ = ["main"]
