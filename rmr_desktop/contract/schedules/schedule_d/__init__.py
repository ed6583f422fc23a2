"""Schedule D: Start-up payments."""
