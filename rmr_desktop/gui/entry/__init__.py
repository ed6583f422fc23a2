"""Typing into the book: forms and grids, drawn from the sheets' declarations."""
