"""A bearing wall, reinforced or plain."""
