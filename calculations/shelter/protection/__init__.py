"""What a shelter needs besides its structure: shafts, escape slabs, shielding, fixings and equipment."""
