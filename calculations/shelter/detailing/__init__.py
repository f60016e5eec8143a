"""SR 15's rules on thickness, cover, laps, corners and joints."""
