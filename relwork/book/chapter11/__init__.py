"""Chapter 11. Urban loop networks: efficiency, reserve feeders, and the interruptions of a feeder's customers."""
