"""The calculation report, as PDF/A-3b. It needs no database and no Django settings."""

from projects.reports.cover import Cover, Rendered, SignatureBox

__all__ = ["Cover", "Rendered", "SignatureBox"]
