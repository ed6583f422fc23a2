"""Invoices under the California ISO's Reliability Must-Run contract."""

__version__ = "0.6.0"
