"""Putting the equations to work: a month's statements, a year's filing and a day's bids."""
