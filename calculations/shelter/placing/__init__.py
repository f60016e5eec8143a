"""What the plan editor needs to know: what is there, what may be added, and where."""
