"""The web application: projects, calculations and their signed record."""
