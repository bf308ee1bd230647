"""Chapter 2. The binomial distribution of outages among like elements."""
