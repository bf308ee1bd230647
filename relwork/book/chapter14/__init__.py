"""Chapter 14. Functional reliability: stability margins, the equal-area rule, tripping generators, a weak tie."""
