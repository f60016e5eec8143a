"""A new door or emergency exit in the wall of an existing shelter (D07-101, D07-102)."""
