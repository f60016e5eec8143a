"""The loads on a shelter."""
