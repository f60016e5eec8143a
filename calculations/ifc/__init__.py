"""A result's 3D model as IFC 4. Only `writing` and `file` import IfcOpenShell, which is an extra."""
