"""Mail that is slow or stuck, and what the administrator can do about it."""

import threading
from datetime import timedelta

import pytest
from django.utils import timezone

from projects.models import Job
from projects.services import jobs, mail, notifications, password_links, worker
from tests.faults.steps import wait_until
from tests.projects.mail_server import HANG_UP
from tests.projects.review_steps import let_time_pass

PAGE = "/firm/mail/"


@pytest.fixture
def queued(reader, mail_server, monkeypatch):
    def send(attempt):
        mail.deliver(reader.email, "News", "Text\n", attempt)

    monkeypatch.setitem(worker.HANDLERS, notifications.JOB, send)
    return jobs.enqueue(notifications.JOB, "one", to=reader.pk)


def work_for_hours():
    for _ in range(jobs.MOST_ATTEMPTS + 2):
        let_time_pass()
        worker.run_pending()


def press(client, action):
    return client.post(f"{PAGE}{action}/", follow=True).text


def test_a_slow_server_gets_the_mail_once_and_holds_up_nothing_else(
    transactional_db, queued, mail_server, monkeypatch
):
    monkeypatch.setattr(jobs, "LEASE", timedelta(seconds=1))
    monkeypatch.setitem(worker.HANDLERS, "report", lambda attempt: None)
    mail_server.delays["dot"], stop = 2.5, threading.Event()
    thread = threading.Thread(target=worker.run, args=[stop])
    thread.start()
    try:
        wait_until(lambda: mail_server.received)
        jobs.enqueue("report", 1)
        wait_until(lambda: jobs.find("report", 1).state == "done")
        assert jobs.find(notifications.JOB, "one").state == "running"
        wait_until(
            lambda: worker.run_pending() or jobs.find(notifications.JOB, "one").state == "done"
        )
    finally:
        stop.set()
        thread.join()
    assert (len(mail_server.received), jobs.find(notifications.JOB, "one").attempts) == (1, 1)


def test_a_mail_of_unknown_fate_is_sent_again_only_when_asked_and_as_the_same_mail(
    queued, mail_server, signed_in
):
    mail_server.replies["dot"] = HANG_UP
    work_for_hours()
    assert "Unconfirmed" in press(signed_in, "retry")
    work_for_hours()
    assert len(mail_server.received) == 1

    mail_server.replies = {}
    assert "No mail is stuck" in press(signed_in, f"{queued.pk}/retry")
    work_for_hours()
    assert "no longer waiting" in press(signed_in, f"{queued.pk}/retry")
    jobs.enqueue(notifications.JOB, "two")
    work_for_hours()
    first, again, other = (letter["Message-ID"] for letter in mail_server.received)
    assert first == again != other


def test_a_worker_that_dies_after_the_final_dot_is_not_followed_by_a_copy(queued, mail_server):
    worker.HANDLERS[notifications.JOB](jobs.claim_next([notifications.JOB]))
    work_for_hours()
    assert len(mail_server.received) == 1
    assert "did not confirm" in Job.objects.get().error["en"]


def test_a_worker_that_has_lost_its_lease_sends_nothing(queued, mail_server):
    stalled = jobs.claim_next([notifications.JOB])
    work_for_hours()
    with pytest.raises(jobs.LeaseLost):
        worker.HANDLERS[notifications.JOB](stalled)
    assert len(mail_server.received) == 1


def test_a_mail_that_is_put_off_at_the_final_dot_is_sent_again(queued, mail_server):
    mail_server.replies["dot"] = "451 Later"
    worker.run_pending()
    mail_server.replies = {}
    work_for_hours()
    assert (len(mail_server.received), Job.objects.get().state) == (2, "done")


@pytest.mark.parametrize("code", [530, 554, 504])
def test_a_fault_in_the_set_up_is_shown_and_loses_nothing(mail_server, reader, signed_in, code):
    password_links.ask_for(reader.email, "http://testserver")
    mail_server.replies["RCPT"] = f"{code} <b>No\0 thanks"
    work_for_hours()
    assert f'href="{PAGE}">E-mail <b>(1)' in signed_in.get("/account/").text
    page = signed_in.get(PAGE).text
    for shown in (reader.email, "Password link", "Check ", f"({code} &lt;b&gt;No  thanks)"):
        assert shown in page

    mail_server.replies = {}
    press(signed_in, "retry")
    worker.run_pending()
    assert [letter["To"] for letter in mail_server.received] == [reader.email]
    assert PAGE not in signed_in.get("/account/").text


def test_a_wrong_address_is_given_up_until_it_is_discarded(queued, mail_server, signed_in):
    mail_server.replies["RCPT"] = "550 no such user"
    work_for_hours()
    mail_server.replies = {}
    assert "Check how it is spelt" in signed_in.get(PAGE).text
    assert "No mail is stuck" in press(signed_in, f"{queued.pk}/discard")
    work_for_hours()
    assert mail_server.received == []


def test_mail_that_no_worker_takes_is_shown_and_other_jobs_are_left_alone(queued, signed_in):
    report = jobs.enqueue("report", 1)
    assert "No mail is stuck" in signed_in.get(PAGE).text
    Job.objects.update(created_at=timezone.now() - timedelta(minutes=3))
    assert "No worker has taken it" in signed_in.get(PAGE).text
    assert signed_in.post(f"{PAGE}{report.pk}/discard/").status_code == 404
    assert jobs.find("report", 1).state == "waiting"


def test_a_test_mail_tells_how_it_went(mail_server, signed_in, user, settings):
    assert f"accepted a test mail to {user.email}" in press(signed_in, "test")
    assert [letter["To"] for letter in mail_server.received] == [user.email]
    settings.EMAIL_PAGE_TIMEOUT, mail_server.delays["greeting"] = 0.1, 60
    assert "The test failed. The mail server does not answer" in press(signed_in, "test")
    settings.EMAIL_HOST = ""
    assert "This server sends no mail" in press(signed_in, "test")
