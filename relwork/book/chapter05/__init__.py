"""Chapter 5. Reliability estimated from counts of failures; availability."""
