"""The site plan and the load section. They are imported only when one is drawn."""
