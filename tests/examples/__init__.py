"""A small worked example of every equation, with model-labelled expected values.

Each module gives a few fictional books, and what each equation should come to on them. The expected
values are written as arithmetic on the inputs, from the contract, and use none of the product's code.
"""

from . import annual, billing, contract, gas, other_units, services

WORKED = [*gas.WORKED, *other_units.WORKED, *services.WORKED, *contract.WORKED, *billing.WORKED]
EVERYTHING = [*WORKED, *annual.WORKED]
"""The yearly documents too, which are not invoices."""
