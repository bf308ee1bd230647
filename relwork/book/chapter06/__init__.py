"""Chapter 6. Energy not supplied, and the damage that it does."""
