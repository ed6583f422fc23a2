"""What the window holds while it runs: the open book, unsaved typing, the worker and the preferences."""
