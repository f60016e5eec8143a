"""Telling people by mail that a review has moved.

A notice is worded when it is sent, so it follows a project that was restricted meanwhile. Mail
leaves the server, so a restricted project's notice names nothing and nobody.
"""

from collections.abc import Iterable
from uuid import uuid4

from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from projects import access
from projects.models import Revision, Status, User
from projects.services import jobs, mail

JOB = "notice"
REPLIED = "replied"  # news that is no new status


def notify(
    people: Iterable[User | None], revision: Revision, status: str, by: User, site: str
) -> None:
    """`site` is the address of this installation, as the one who acted reached it."""
    if not mail.is_set_up():
        return
    for pk in sorted({person.pk for person in people if person} - {by.pk}):
        jobs.enqueue(JOB, uuid4(), to=pk, revision=revision.pk, status=status, by=by.pk, site=site)


def send(attempt: jobs.Attempt) -> None:
    notice = attempt.job.arguments
    revision = Revision.objects.get(pk=notice["revision"])
    project = revision.calculation.project
    if person := access.people_who_see(project).filter(pk=notice["to"]).first():
        site = notice["site"].rstrip("/")
        with translation.override(person.language):
            if project.is_restricted:
                subject = _("There is news in your inbox in Skyddsrum")
                lines = [subject + ".", site + reverse("inbox")]
            else:
                subject = _headline(revision, notice["status"], User.objects.get(pk=notice["by"]))
                about = f"{project.name}: {revision.cover['subject']}"
                lines = [subject + ".", about, *_standing(revision)]
                lines.append(site + revision.get_absolute_url())
        mail.deliver(person.email, subject, "\n\n".join(lines) + "\n", attempt)


def _standing(revision: Revision) -> list[str]:
    """An approved shelter must not be taken for a complete one."""
    return [f"{revision.verdict.label}. {revision.completeness}."] if revision.completeness else []


def _headline(revision: Revision, status: str, by: User) -> str:
    headlines: dict[str, str] = {
        REPLIED: _("%(name)s has replied to a comment on %(revision)s"),
        Status.SUBMITTED: _("%(name)s asks for a review of %(revision)s"),
        Status.CHANGES_REQUESTED: _("%(name)s requests changes to %(revision)s"),
        Status.APPROVED: _("%(name)s has approved %(revision)s")
        if revision.passed
        else _("%(name)s has approved %(revision)s as a finding"),
    }
    return headlines[status] % {"name": by.full_name, "revision": revision}
