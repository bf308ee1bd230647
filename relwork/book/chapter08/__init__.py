"""Chapter 8. A workshop's supply by sums of failure rates, and fault trees."""
