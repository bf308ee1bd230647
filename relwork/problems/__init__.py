"""What a problem and its steps are, then one module a chapter."""
