"""The yearly work: Schedule F, the rate tables, the terms that come from history, bids and project budgets."""
