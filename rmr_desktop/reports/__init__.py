"""What the product writes: invoices, exports and blank templates."""
