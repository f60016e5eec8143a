"""Eurocode 2 and its load combinations, written once for every member."""
