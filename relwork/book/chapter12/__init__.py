"""Chapter 12. Double-circuit lines, failure records, planned outages and the damage that outages do."""
