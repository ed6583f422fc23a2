"""What the tests share: builders of data, small books, and helpers for files."""
