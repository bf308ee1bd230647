"""Chapter 7. Kinds of redundancy, schemes that are neither series nor parallel, and sharing out a required P."""
