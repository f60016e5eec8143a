"""The site plan and the load section."""
