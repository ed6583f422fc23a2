"""Schedule M: mandatory bids."""
