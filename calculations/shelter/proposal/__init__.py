"""A complete shelter that passes, from what it is needed for."""
