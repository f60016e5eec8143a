"""SR 15's rules on a member's thickness, cover and bends."""
