from projects.services import jobs, notifications
from tests.projects.views.rules import ADMINISTRATORS, Rule


def _a_mail(fixture):
    return [jobs.enqueue(notifications.JOB, "one", to=fixture("reader").pk).pk]


OF_A_MAIL = Rule(ADMINISTRATORS, of=_a_mail, method="post", within_project=False)

RULES = {
    "mail": Rule(ADMINISTRATORS),
    "mail-test": Rule(ADMINISTRATORS, method="post"),
    "mail-retry-waiting": Rule(ADMINISTRATORS, method="post"),
    "mail-retry": OF_A_MAIL,
    "mail-discard": OF_A_MAIL,
}
