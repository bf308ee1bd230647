"""What runs in the browser, on the standard library alone."""
