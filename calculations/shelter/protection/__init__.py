"""What a shelter needs besides its structure: shielding, fixings and equipment."""
