"""Schedule B: the Monthly Option Payment."""
