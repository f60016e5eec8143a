"""The calculation report, as PDF/A-3b. It needs no database and no Django settings."""

from projects.reports.cover import Cover, Rendered, SignatureBox
from projects.reports.rendering import render_draft, render_report

__all__ = ["Cover", "Rendered", "SignatureBox", "render_draft", "render_report"]
