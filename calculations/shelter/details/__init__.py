"""What joins the designed members: laps, corners and construction joints."""
