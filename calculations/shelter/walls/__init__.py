"""Enclosing, shared and inner walls."""
