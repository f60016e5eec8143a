from tests.projects.views.rules import READERS, Rule

RULES = {
    name: Rule(READERS, of="calculation")
    for name in ("drawings", "drawings-pdf", "drawings-dxf", "schedule", "model")
}
RULES |= {
    name: Rule(READERS, of="revision")
    for name in (
        "revision-drawings",
        "revision-sheets",
        "revision-dxf",
        "revision-schedule",
        "revision-model",
    )
}
