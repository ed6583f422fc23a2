"""What an equation is about: a Facility, meter or unit in one month or year, with its balances brought forward."""
