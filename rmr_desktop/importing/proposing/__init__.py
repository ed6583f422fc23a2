"""Inferring a reading from the file and the options, and asking about whatever is left open."""
