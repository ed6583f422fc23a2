"""The building blocks of every page and dialog. They know nothing of an open book."""
