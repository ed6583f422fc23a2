"""Schedule P: energy reserved under an Emission Limitation."""
