"""Schedule C: the Variable Cost Payment.

variable_cost     which lines each type of unit has; O&M, Scheduling Coordinator and ACA charges
billed_fuel       C1-0 to C1-2, and C1-10; `metered_fuel` gives the meter's MMBtu
heat_input        C1-3 to C1-7
fuel_price        C1-8; `gas_dates` is Table C1-8, and `oil_price` its rule for oil
imbalance         C1-9
emissions         C1-11 to C1-14, and C1-17
emission_fees     C1-15 and C1-16
geothermal        C2-1
field_capacity    C2-2
pumped_storage    C4-1 and C4-2
"""
