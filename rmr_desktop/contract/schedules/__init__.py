"""The equations, under the contract's own Schedules and Articles."""
