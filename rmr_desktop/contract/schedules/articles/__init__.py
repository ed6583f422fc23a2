"""Articles 1, 8 and 9 of the agreement's body: defined quantities, credits and interest."""
