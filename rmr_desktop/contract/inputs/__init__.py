"""The sheets, their columns, and the rows that a settlement reads."""
