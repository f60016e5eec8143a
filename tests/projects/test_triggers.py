"""The record is final in the database itself, whatever a migration has done to its tables."""

import pytest
from django.core.management import call_command
from django.db import IntegrityError, connection, models, transaction

from projects import triggers
from projects.models import Approval, Event, Revision
from projects.models.final import RevisionIsFinal
from projects.services import issuing, reviews
from projects.services.calculations import delete_calculation
from tests.projects.review_steps import approved, submitted

pytestmark = pytest.mark.usefixtures("one_page_report", "short_report")


def refuses(statement):
    with pytest.raises(IntegrityError, match="final"), transaction.atomic():
        connection.cursor().execute(statement)


def assert_final():
    for table in ("revision", "approval", "event"):
        refuses(f"DELETE FROM projects_{table}")
    refuses("UPDATE projects_revision SET passed = NOT passed")
    refuses("UPDATE projects_approval SET name = 'Someone else'")
    refuses("UPDATE projects_event SET action = 'other'")
    refuses("UPDATE projects_event SET calculation_id = calculation_id + 1")


def test_a_signed_record_is_final(calculation, user, reviewer):
    revision = approved(calculation, user, reviewer)
    assert_final()
    for table in ("revision", "approval"):
        refuses(f"UPDATE projects_{table} SET pdf = 'other'")
        refuses(f"UPDATE projects_{table} SET signed_at = NULL, pdf_sha256 = ''")
    for change in (revision.approval.save, revision.approval.delete, Approval.objects.all().delete):
        with pytest.raises(RevisionIsFinal):
            change()


def test_so_is_one_that_awaits_its_pdf(calculation, user, reviewer):
    reviews.approve(submitted(calculation, user), reviewer)
    unsigned = issuing.issue(calculation, user, version=1, language="sv")
    assert_final()
    refuses(f"UPDATE projects_revision SET result = document WHERE id = {unsigned.pk}")


def test_the_history_outlives_a_deleted_calculation(calculation, user):
    delete_calculation(calculation, user)
    assert list(Event.objects.values_list("action", "calculation")) == [
        ("created", None),
        ("deleted", None),
    ]


@pytest.mark.django_db(transaction=True)
def test_a_rebuilt_table_is_final_again_with_its_new_column(calculation, user, reviewer):
    approved(calculation, user, reviewer)
    added = models.IntegerField(default=0)
    added.set_attributes_from_name("added")
    with connection.schema_editor() as editor:
        editor.add_field(Event, added)
        if connection.vendor == "sqlite":
            editor._remake_table(Revision)
            editor._remake_table(Approval)
        else:
            refuses("TRUNCATE projects_event")
    try:
        call_command("migrate", verbosity=0)
        assert_final()
        refuses("UPDATE projects_event SET added = 1, calculation_id = NULL")
    finally:
        triggers.remove()
        with connection.schema_editor() as editor:
            editor.remove_field(Event, added)
