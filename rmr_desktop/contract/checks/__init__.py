"""Every check that goes beyond a missing input. `listed` has them all."""
