"""The evidence that an import is right: control totals, and what the book expects."""
