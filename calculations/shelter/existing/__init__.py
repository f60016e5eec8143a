"""An existing shelter: what it carries, and whether a project lessens its protection."""
