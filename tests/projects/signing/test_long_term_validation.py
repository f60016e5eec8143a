from datetime import UTC, datetime, timedelta
from functools import cache

import pytest
from pyhanko.pdf_utils import generic

from projects.signing import Finding, verify
from tests.projects.servers import clock_root
from tests.projects.signing import updates
from tests.projects.signing.samples import AUTHORITY, changed, pdfsig, pem
from tests.projects.signing.updates import (
    countersigned,
    saved,
    signed_report,
    time_stamped,
    with_validation_data,
)

CHANGES = updates.TAMPERINGS | updates.SIGNERS_LIBERTIES


@cache
def archived():
    """PAdES B-LTA, renewed once."""
    first = time_stamped(with_validation_data(countersigned(signed_report())))
    return time_stamped(first, with_validation_data=True)


def test_time_stamps_and_validation_data_leave_a_report_whole(tmp_path):
    found = verify(archived(), [pem(AUTHORITY)], [pem(clock_root())])
    assert (found.is_whole, found.is_trusted, len(found.signatures)) == (True, True, 2)
    assert [(each.service, each.is_trusted) for each in found.time_stamps] == [("Clock", True)] * 2
    assert datetime.now(UTC) - found.time_stamps[0].stamped_at < timedelta(hours=1)
    assert pdfsig(tmp_path, archived()).count("Signature is Valid.") >= 2


def test_an_unknown_services_stamp_confirms_no_time_and_does_no_harm():
    found = verify(time_stamped(signed_report()), [pem(AUTHORITY)])
    assert (found.is_whole, found.is_trusted) == (True, True)
    assert "the time is not confirmed" in found.describe()[-1]


def test_the_updates_that_hide_changes_below_are_whole_without_them():
    for update in (time_stamped, with_validation_data):
        assert verify(update(signed_report(), lambda _: None)).is_whole


def test_a_reviewer_can_sign_after_a_time_stamp():
    assert verify(countersigned(time_stamped(signed_report()))).is_whole


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_is_found_in_or_before_such_an_update(name):
    change = CHANGES[name]
    for pdf in (
        time_stamped(signed_report(), change),
        with_validation_data(signed_report(), change),
        time_stamped(saved(signed_report(), change)),
    ):
        assert verify(pdf).finding in (Finding.APPENDED, Finding.CHANGED)


def test_an_update_cannot_have_the_stamps_redrawn():
    pdf = with_validation_data(signed_report(), updates.REDRAWN_FIELDS)
    assert verify(pdf).finding is Finding.APPENDED


def test_a_time_stamp_cannot_stand_in_the_reviewers_place():
    pdf = time_stamped(signed_report(), CHANGES["reviewer's stamp"], field="reviewer")
    assert verify(pdf).finding is Finding.APPENDED


@pytest.mark.parametrize(
    "tail", [b"\n", b"% remark\n", b"%%EOF\n", b"startxref\n0\n%%EOF\n", b"6 0 obj\nnull\nendobj\n"]
)
def test_nothing_may_follow_the_last_update(tail):
    assert not verify(archived() + tail).is_whole


def test_an_update_must_be_a_time_stamp_or_validation_data():
    pdf = saved(archived(), lambda writer: writer.add_object(generic.pdf_string("unused")))
    assert verify(pdf).finding is Finding.APPENDED


def test_an_object_that_no_update_lists_is_found():
    hidden = with_validation_data(signed_report())
    at = hidden.rindex(b"startxref")
    assert verify(hidden).is_whole
    assert not verify(hidden[:at] + b"6 0 obj\nnull\nendobj\n" + hidden[at:]).is_whole


def test_a_changed_byte_under_a_time_stamp_or_in_it_is_found():
    pdf = time_stamped(signed_report())
    token = pdf.rindex(b"/Contents <") + len(b"/Contents <")
    end = token + len(pdf[token : pdf.index(b">", token)].rstrip(b"0"))
    for offset in (pdf.rindex(b"(Timestamp") + 1, end - 9, end + 9):
        digit = ord("3") if pdf[offset] != ord("3") else ord("4")
        assert verify(changed(pdf, offset, digit)).finding is Finding.CHANGED
