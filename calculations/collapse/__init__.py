"""The load of a building that falls on a shelter."""
