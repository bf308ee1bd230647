"""Chapter 9. Laws of the time to failure, and estimates from tests."""
