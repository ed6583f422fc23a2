"""Where things are in a grid: its titles, headings, rows of data and notes."""
