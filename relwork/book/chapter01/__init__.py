"""Chapter 1. The probability of failure-free operation of series, parallel and mixed schemes."""
