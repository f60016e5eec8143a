from projects.services import api_tokens
from tests.projects.views.rules import ANYONE, DESIGNERS, Rule


def token_of_the_designer(fixture):
    api_tokens.create(fixture("designer"), "Script", may_write=False)
    return [fixture("designer").api_tokens.get().pk]


RULES = {
    "api": Rule(ANYONE),
    "api-docs": Rule(ANYONE),
    "token-revoke": Rule(DESIGNERS, of=token_of_the_designer, method="post", is_personal=True),
}

# The API's own routes, by operation: the status that each caller gets. The project is restricted.
CALLERS = ("owner", "colleague", "reader", "outsider", "read token", "revoked", "session", "none")
_OPEN = (200, 200, 200, 200, 200, 401, 401, 401)
_READ = (200, 200, 200, 404, 200, 401, 401, 401)
OPERATIONS = {
    "read_openapi": (200,) * len(CALLERS),
    "calculate_document": _OPEN,
    "list_projects": _OPEN,
    "search_archive": _OPEN,
    "list_calculations": _READ,
    "create_calculation": (201, 201, 403, 404, 403, 401, 401, 401),
    "read_calculation": _READ,
    "update_calculation": (200, 200, 403, 404, 403, 401, 401, 401),
    "read_result": _READ,
    "preview_report": (202, 202, 202, 404, 202, 401, 401, 401),
    "export_calculation": _READ,
    "list_revisions": _READ,
    "read_revision": _READ,
    "read_issued_document": _READ,
    "read_issued_result": _READ,
    "signed_report": _READ,
    "export_revision": _READ,
}
