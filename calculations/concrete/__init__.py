"""Reinforced sections: their bars, and their checks against forces. Every kind uses it."""
