"""The box on its plan, its zone and its places."""
