"""The dialogs: each does one thing to the book, and stays open if that is refused."""
