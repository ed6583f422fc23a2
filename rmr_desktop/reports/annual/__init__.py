"""The yearly documents."""

from .gathering import Papers, papers
from .paper import Paper

__all__ = ["Paper", "Papers", "papers"]
