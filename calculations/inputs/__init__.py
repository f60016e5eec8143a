"""How inputs are declared, and the groups of them that several kinds share."""
