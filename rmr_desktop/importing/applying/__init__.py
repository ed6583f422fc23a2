"""From a reading to rows in the book. Nothing here guesses or asks."""
