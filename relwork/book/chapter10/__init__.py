"""Chapter 10. Markov models: states, and the rates of the transitions between them."""
