"""What stands between a request and the views. docs/limits.md has the limits."""
