"""Schedule F: the Annual Fixed Revenue Requirement and the Variable O&M Rate."""
