"""Auditing a set of invoices, and answering the Owner.

series       opens and verifies the files, and puts them in order
reworking    works months out again on other data, which prices every finding
balances     figures brought forward
true_ups     amounts previously billed, interest, gaps and repeats
terms        terms and substitutes that changed
doubts       the Owner's own plausibility checks
against      the reviewer's own data
auditing     runs them all; `reporting` tables the result
review       the reviewer's decisions, and the file that keeps them; `answering` makes them a claim
"""
