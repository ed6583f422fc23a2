"""Tying what a PDF shows to what its data gives: `ink` reads a page, `fonts` its letters, and `tying` compares."""
