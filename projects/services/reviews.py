"""Submitting a revision, and the reviewer's two answers. Each raises `ReviewStepRefused` if it is refused."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.models import Approval, Comment, Event, Firm, Review, Revision, Status, User
from projects.services import history, jobs, notifications, progress, review_status
from projects.services.review_status import refuse_if

JOB = "approve"  # its subject is the revision's id


def submit(
    revision: Revision, user: User, reviewer: User | None = None, message: str = "", site: str = ""
) -> None:
    """To one reviewer, or to all. A submitted revision can be sent on to another."""
    with review_status.locked_review(revision) as review:
        refuse_if(review_status.why_closed(review))
        asked = review_status.independent_reviewers(revision)
        if reviewer:
            asked = asked.filter(pk=reviewer.pk)
        if not asked:
            refuse_if(_("Choose a reviewer who has had no part in this revision."))
        same = (Status.SUBMITTED, reviewer, message)
        if (review.status, review.reviewer, review.message) == same:
            return
        review.submitted_by, review.reviewer, review.message = user, reviewer, message
        review_status.set_status(review, Status.SUBMITTED)
        _record(revision, user, Event.Action.SUBMITTED)
        notifications.notify(asked, revision, Status.SUBMITTED, user, site)


def request_changes(revision: Revision, user: User, message: str = "", site: str = "") -> None:
    """The message becomes a comment, which must be resolved like any other."""
    with review_status.locked_review(revision) as review:
        refuse_if(why_no_decision(review, user))
        if message:
            Comment.objects.create(revision=revision, author=user, text=message)
        elif not review_status.open_comments(revision).exists():
            refuse_if(_("Say what should change, here or in a comment."))
        review.reviewer = user
        review_status.set_status(review, Status.CHANGES_REQUESTED)
        _record(revision, user, Event.Action.CHANGES_REQUESTED)
        notifications.notify(
            review_status.sent_back_to(review), revision, Status.CHANGES_REQUESTED, user, site
        )


def approve(revision: Revision, user: User, *, as_finding: bool = False, site: str = "") -> None:
    """Records the decision and queues the signature. Asked twice, it approves once.

    The caller has just confirmed who `user` is.
    """
    with review_status.locked_review(revision) as review:
        if Approval.objects.filter(pk=revision.pk, approved_by=user).exists():
            return
        refuse_if(why_no_approval(review, user))
        if as_finding == revision.passed:
            refuse_if(
                _("No check fails, so this revision is no finding.")
                if as_finding
                else _("A check fails, so this revision can be approved only as a finding.")
            )
        Approval.objects.create(
            revision_id=revision.pk,
            approved_by=user,
            is_finding=as_finding,
            name=user.full_name,
            organisation=Firm.load().name,
            expert_certificate=user.expert_certificate,
        )
        _record(revision, user, Event.Action.APPROVED)
        jobs.enqueue(JOB, revision.pk, site=site)


def why_no_decision(review: Review, user: User) -> str:
    if reason := review_status.why_closed(review) or review_status.why_not_reviewer(
        review.revision, user
    ):
        return reason
    if review.status == Status.CHANGES_REQUESTED:
        return _("Changes have been requested. The designer must submit it again.")
    return "" if review.status == Status.SUBMITTED else _("The revision has not been submitted.")


def why_no_approval(review: Review, user: User) -> str:
    if reason := why_no_decision(review, user):
        return reason
    if count := review_status.open_comments(review.revision).count():
        return ngettext(
            "%(count)s open comment blocks approval.",
            "%(count)s open comments block approval.",
            count,
        ) % {"count": count}
    return "" if review.revision.is_signed else _("The designer's signature is not made yet.")


def answered_letters(revision: Revision) -> set[str]:
    """Of its calculation's revisions that a reviewer has approved or sent back."""
    answers = (Event.Action.APPROVED, Event.Action.CHANGES_REQUESTED)
    events = Event.objects.filter(calculation=revision.calculation_id, action__in=answers)
    return {letter for event in events for _field, _before, letter in event.changes}


def progress_of(approval: Approval) -> progress.Progress:
    return progress.DONE if approval.is_signed else progress.of_job(JOB, approval.pk)


def retry(revision: Revision) -> None:
    jobs.retry(JOB, revision.pk)


def _record(revision: Revision, user: User, action: str) -> None:
    history.record(revision.calculation, user, action, [("revision", None, revision.letter)])
