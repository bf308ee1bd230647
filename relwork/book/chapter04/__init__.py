"""Chapter 4. From a network to its block diagram, and the reduction of that to one block."""
