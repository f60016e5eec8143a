"""What stands between a request and the views. docs/guards.md has the limits."""
