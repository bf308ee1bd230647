"""Chapter 13. Generation adequacy: the states of a station, the capacity outage table, and the risk of shortage."""
