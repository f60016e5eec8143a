"""Backup and restore, on whichever database the tests run on."""

import errno
import json
import os
import resource
import stat
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection, connections
from django.db.migrations.recorder import MigrationRecorder
from django.utils.functional import Promise

from config import settings
from config.restored_keys import KEY_FILES, current_keys
from projects import triggers
from projects.backup import file, tables
from projects.guards import rates
from projects.models import Authority, Calculation, DraftReport, Job, Project, User
from projects.services import certificates, jobs
from tests.projects.review_steps import approved

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.usefixtures("in_this_process")]


@pytest.fixture(autouse=True)
def _triggers_afterwards(transactional_db):
    yield
    triggers.install()


@pytest.fixture
def backup(skyddsrum, project):
    assert skyddsrum("backup", "firm.zip").status == 0
    return Path("firm.zip")


@pytest.fixture
def move_out(monkeypatch, tmp_path):
    """To an empty database and a data folder that does not exist yet."""

    def move():
        call_command("flush", interactive=False, verbosity=0)
        monkeypatch.setenv("SKYDDSRUM_DATA", str(tmp_path / "new"))
        return tmp_path / "new"

    return move


def everything():
    models = apps.get_models(include_auto_created=True)
    return {model: list(model._base_manager.order_by("pk").values()) for model in models}


def rewrite(path, change):
    """As if it had been made so, with checksums that match."""
    with ZipFile(path) as archive:
        members = {name: archive.read(name).decode().splitlines() for name in archive.namelist()}
    manifest = json.loads("".join(members.pop(file.MANIFEST)))
    change(manifest, members)
    with file.writing(path) as writer:
        for name, lines in members.items():
            writer.add(name, lines)
        writer.add(file.MANIFEST, [json.dumps(manifest | {"sha256": writer.checksums})])


def assert_refused(done, words):
    assert (done.status, done.out) == (2, "")
    assert words in done.err


@contextmanager
def disk_with_room_for(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def add_drafts(calculation, count, pdf):
    for number in range(count):
        DraftReport.objects.create(calculation=calculation, fingerprint=number, cover={}, pdf=pdf)


def test_every_row_and_key_comes_back(
    skyddsrum, calculation, user, reviewer, one_page_report, short_report, move_out, client_of
):
    approved(calculation, user, reviewer, note='Åäö "\\ \u2028 𝜑\n')
    calculation.project.members.add(reviewer)
    Calculation.objects.update(utilisation=0.1 + 0.2, draft={"b": "1,5", "a": None})
    jobs.enqueue("mail", 1)
    jobs.claim_next(["mail"])
    deleted = jobs.enqueue("mail", 2).pk
    Job.objects.filter(pk=deleted).delete()
    session = client_of(user)
    before, keys = everything(), current_keys()
    assert "Revisions: 1." in skyddsrum("backup", "firm.zip").out

    folder = move_out()
    certificates.current_authority()  # the new installation has been started once
    first_keys = current_keys()
    restored = skyddsrum("restore", "firm.zip")

    assert restored.status == 0, restored.err
    assert everything() == before
    assert current_keys() == keys != first_keys
    assert {path.read_text().strip() for path in folder.glob("*.before-*")} == {
        *first_keys.values()
    }
    for path in (Path("firm.zip"), *folder.glob("*.key")):
        assert stat.S_IMODE(path.stat().st_mode) == 0o600
    assert jobs.enqueue("mail", 3).pk == deleted + 1
    assert session.get(calculation.project.get_absolute_url()).status_code == 200
    assert skyddsrum("audit").status == 0


def test_a_backup_carries_every_key_of_the_settings():
    lazy = [value for value in vars(settings).values() if isinstance(value, Promise)]
    assert dict(value._args for value in lazy) == KEY_FILES


def test_a_key_from_the_environment_is_taken_and_gets_no_file(skyddsrum, monkeypatch, move_out):
    monkeypatch.setenv("SKYDDSRUM_SECRET_KEY", "nyckel-åäö")
    skyddsrum("backup", "firm.zip")
    folder = move_out()
    monkeypatch.setenv("SKYDDSRUM_SECRET_KEY", "another")
    assert_refused(skyddsrum("restore", "firm.zip"), "SKYDDSRUM_SECRET_KEY differs")
    monkeypatch.delenv("SKYDDSRUM_SECRET_KEY")
    assert_refused(skyddsrum("restore", "firm.zip"), "cannot be kept in a file")
    assert not folder.exists()
    monkeypatch.setenv("SKYDDSRUM_SECRET_KEY", "nyckel-åäö")
    assert skyddsrum("restore", "firm.zip").status == 0
    assert [path.name for path in folder.iterdir()] == ["key-encryption.key"]


def test_others_write_meanwhile_and_the_backup_is_of_one_moment(skyddsrum, project, monkeypatch):
    def join():
        newcomer = User.objects.create_user("newcomer@example.com")
        Project.objects.create(name="Later", created_by=newcomer)
        connections.close_all()

    def dump_with_interruption(model, dump=tables.dump):
        if model._meta.db_table == "projects_user":  # the projects are written by now
            with ThreadPoolExecutor() as thread:
                thread.submit(join).result()
        return dump(model)

    monkeypatch.setattr(tables, "dump", dump_with_interruption)
    assert "Accounts: 1. Projects: 1." in skyddsrum("backup", "firm.zip").out
    assert User.objects.count() == 2


def test_the_rows_are_streamed(calculation, tmp_path):
    count, size = 200, 100_000
    add_drafts(calculation, count, bytes(size))
    columns = list(tables.fields_of(DraftReport))
    tracemalloc.start()
    with file.writing(tmp_path / "rows.zip") as writer:
        writer.add("rows", tables.dump(DraftReport))
    with ZipFile(tmp_path / "rows.zip") as archive, archive.open("rows") as lines:
        tables.load(DraftReport, columns, lines)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert DraftReport.objects.count() == count
    assert peak < count * size / 2


def test_a_full_disk_leaves_the_earlier_backup_and_nothing_else(skyddsrum, backup, calculation):
    add_drafts(calculation, 3, os.urandom(1_000_000))
    earlier, files = backup.read_bytes(), set(Path().iterdir())
    with disk_with_room_for(2_000_000):
        done = skyddsrum("backup", str(backup))
    assert done.status == 3
    assert "cannot be written" in done.err
    assert (backup.read_bytes(), set(Path().iterdir())) == (earlier, files)
    assert "Calculations: 1." in skyddsrum("backup", str(backup)).out


def test_a_backup_replaces_nothing_of_more_worth(skyddsrum, backup, move_out):
    assert_refused(skyddsrum("backup", "good.json"), "is not a backup")
    assert_refused(skyddsrum("backup", "nowhere/firm.zip"), "folder does not exist")
    move_out()
    assert_refused(skyddsrum("backup", str(backup)), "This installation is empty")


def test_no_backup_is_made_with_the_wrong_key(skyddsrum, settings):
    certificates.current_authority()
    settings.KEY_ENCRYPTION_KEY = "another"
    assert_refused(skyddsrum("backup", "firm.zip"), "cannot be decrypted")
    assert not Path("firm.zip").exists()


def test_no_backup_is_made_of_a_newer_releases_database(skyddsrum):
    recorder = MigrationRecorder(connection)
    recorder.record_applied("projects", "9999_later")
    done = skyddsrum("backup", "firm.zip")
    recorder.record_unapplied("projects", "9999_later")
    assert_refused(done, "A newer release")


def test_data_is_never_overwritten(skyddsrum, backup):
    Project.objects.update(name="Since the backup")
    before = everything()
    assert_refused(skyddsrum("restore", str(backup)), "already holds data")
    assert everything() == before


def test_a_try_to_sign_in_at_the_new_server_is_no_data(skyddsrum, backup, move_out):
    move_out()
    rates.SIGNING_IN.spend("127.0.0.1")
    done = skyddsrum("restore", str(backup))
    assert done.status == 0, done.err


def test_the_keys_of_another_database_are_left_alone(skyddsrum, backup, move_out):
    folder = move_out()
    keys = current_keys()
    (folder / "skyddsrum.sqlite3").touch()
    assert_refused(skyddsrum("restore", str(backup)), "belongs to the database beside it")
    assert current_keys() == keys


def test_a_damaged_file_is_refused(skyddsrum, backup, move_out):
    whole, folder = backup.read_bytes(), move_out()
    with ZipFile(backup) as archive:
        starts = [each.header_offset + 50 + len(each.filename) for each in archive.infolist()]
        members = {name: archive.read(name) for name in archive.namelist()}
    flipped = [whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :] for at in starts[::8]]
    for damaged in (b"", b"{}", whole[:-1], whole[: len(whole) // 2], *flipped):
        backup.write_bytes(damaged)
        assert_refused(skyddsrum("restore", str(backup)), "damaged, cut short or not a backup")
    with ZipFile(backup, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content.replace(b"Example block", b"Another block"))
    assert_refused(skyddsrum("restore", str(backup)), "does not match its checksum")
    assert_refused(skyddsrum("restore", "absent.zip"), "No such file")
    assert not folder.exists()


@pytest.mark.parametrize(
    "later",
    [{"format": 2, "tables": 0}, {"release": "10.0.0"}, {"migrations": [["projects", "9999"]]}],
)
def test_a_newer_releases_backup_is_refused(skyddsrum, backup, later):
    rewrite(backup, lambda manifest, _: manifest.update(later))
    assert_refused(skyddsrum("restore", str(backup)), "made by a newer release")


def test_a_row_that_is_not_taken_is_named_and_all_is_undone(skyddsrum, backup, user, move_out):
    rewrite(backup, lambda _, members: (rows := members["tables/projects_user.jsonl"]).extend(rows))
    folder = move_out()
    certificates.current_authority()
    before = everything()
    assert_refused(skyddsrum("restore", str(backup)), f"row {user.pk} of projects_user")
    assert everything() == before
    assert list(folder.iterdir()) == []


def test_a_full_disk_at_the_last_key_undoes_the_restore(skyddsrum, backup, move_out, monkeypatch):
    def full_at_second(path, write=file.private_file):
        if path.name == "key-encryption.key":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path)

    folder = move_out()
    authority, keys = certificates.current_authority(), current_keys()
    monkeypatch.setattr("config.restored_keys.private_file", full_at_second)
    done = skyddsrum("restore", str(backup))
    assert done.status == 3
    assert "No space left" in done.err
    assert (User.objects.count(), Authority.objects.get()) == (0, authority)
    assert (current_keys(), len(list(folder.iterdir()))) == (keys, 2)
