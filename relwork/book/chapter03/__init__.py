"""Chapter 3. The failure flow ω and the repair time of series and parallel schemes; planned outages."""
