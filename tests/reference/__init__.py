"""Model-computed references, which share no code with the engine."""
