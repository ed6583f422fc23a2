"""The contract: its inputs, its clock, its equations, and settling a month. No I/O and no Qt."""
