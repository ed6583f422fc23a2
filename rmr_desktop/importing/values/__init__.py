"""How cells and headings spell things: numbers, dates, units and zones."""
