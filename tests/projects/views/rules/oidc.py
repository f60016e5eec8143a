from tests.projects.views.rules import ANYONE, Rule

# Not found until a provider is set up. tests/deployment/test_provider.py has the rest.
RULES = {
    "provider-start": Rule(ANYONE, status=404),
    "provider-callback": Rule(ANYONE, status=404),
}
