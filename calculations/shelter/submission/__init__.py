"""What the inspector asks for besides passing checks: the open items, and the checklist."""
