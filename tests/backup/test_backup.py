"""Backup and restore, on whichever database the tests run on."""

import errno
import io
import json
import os
import re
import resource
import stat
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile

import pyrage
import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection, connections
from django.db.migrations.recorder import MigrationRecorder
from django.utils.functional import Promise

from config import settings
from config.cli.backup_key import PUBLIC_KEYS
from config.restored_keys import KEY_FILES, current_keys
from projects import triggers
from projects.backup import file, tables
from projects.guards import rate_limits
from projects.models import Authority, Calculation, DraftReport, Job, Project, User
from projects.services import certificates, jobs
from tests.projects.api.conftest import caller_for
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
    skyddsrum,
    calculation,
    user,
    reviewer,
    one_page_report,
    short_report,
    with_drawings,
    move_out,
    client_of,
):
    approved(calculation, user, reviewer, note='Åäö "\\ \u2028 𝜑\n')
    calculation.project.members.add(reviewer)
    Calculation.objects.update(utilisation=0.1 + 0.2, draft={"b": "1,5", "a": None})
    jobs.enqueue("mail", 1)
    jobs.claim_next(["mail"])
    deleted = jobs.enqueue("mail", 2).pk
    Job.objects.filter(pk=deleted).delete()
    session, script = client_of(user), caller_for(user)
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
    assert script.get("projects").status_code == 200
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
    rate_limits.SIGNING_IN.spend("127.0.0.1")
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


@pytest.fixture
def public_key(skyddsrum):
    """Its secret key is in firm.key."""
    return re.search(r"age1\w+", skyddsrum("backup-key", "firm.key").out)[0]


@pytest.fixture
def encrypted(skyddsrum, public_key, calculation):
    add_drafts(calculation, 2, os.urandom(100_000))  # several of age's chunks
    assert public_key in skyddsrum("backup", "firm.age", "--key-file", "firm.key").out
    return Path("firm.age")


def test_a_secret_key_is_private_and_never_replaced(skyddsrum, public_key):
    secret = Path("firm.key").read_text()
    assert stat.S_IMODE(Path("firm.key").stat().st_mode) == 0o600
    assert_refused(skyddsrum("backup-key", "firm.key"), "never replaced")
    assert_refused(skyddsrum("backup", "firm.key", "--key-file", "firm.key"), "is not a backup")
    assert Path("firm.key").read_text() == secret


def test_a_server_with_public_keys_alone_encrypts_for_each(
    skyddsrum, public_key, calculation, monkeypatch, move_out
):
    spare = pyrage.x25519.Identity.generate()
    monkeypatch.setenv(PUBLIC_KEYS, f"{public_key}, {spare.to_public()}")
    before, keys = everything(), current_keys()
    for _night in range(2):
        assert skyddsrum("backup", "firm.age").status == 0
    assert b"keys.json" not in Path("firm.age").read_bytes()
    with ZipFile(io.BytesIO(pyrage.decrypt(Path("firm.age").read_bytes(), [spare]))) as archive:
        assert json.loads(archive.read(file.KEYS)) == keys

    move_out()
    assert_refused(skyddsrum("backup", "firm.age"), "This installation is empty")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(Path("firm.key").read_bytes())))
    assert skyddsrum("restore", "firm.age", "--key-file", "-").status == 0
    assert (everything(), current_keys()) == (before, keys)


def test_a_plain_backup_restores_also_when_a_key_is_given(skyddsrum, backup, public_key, move_out):
    move_out()
    assert "Projects: 1." in skyddsrum("restore", str(backup), "--key-file", "firm.key").out


def test_a_missing_or_mistyped_key_gives_no_plain_backup(
    skyddsrum, encrypted, public_key, monkeypatch
):
    assert_refused(skyddsrum("backup", "new.age"), "no key is given")
    encrypted.rename("firm.backup")
    assert_refused(skyddsrum("backup", "firm.backup"), "the new backup would not be")
    Path("empty.key").touch()
    assert_refused(skyddsrum("backup", "new.zip", "--key-file", "empty.key"), "holds no key")
    monkeypatch.setenv(PUBLIC_KEYS, public_key[:-1])
    assert_refused(skyddsrum("backup", "new.zip"), f"{PUBLIC_KEYS}: It holds something")
    assert not list(Path().glob("new.*"))


def test_the_wrong_key_restores_nothing_and_is_not_printed(
    skyddsrum, encrypted, public_key, move_out
):
    folder, secret = move_out(), Path("firm.key").read_text().split()[-1]
    skyddsrum("backup-key", "other.key")
    Path("public.key").write_text(public_key)
    Path("cut.key").write_text(secret[:-1])
    assert_refused(skyddsrum("restore", str(encrypted)), "The file is encrypted")
    for name, words in {
        "other.key": "The key is not the one",
        "public.key": "Name the secret key's file",
        "cut.key": "not a whole key",
        str(encrypted): "not a whole key",
        secret: "no such file",
    }.items():
        done = skyddsrum("restore", str(encrypted), "--key-file", name)
        assert_refused(done, words)
        assert secret[20:40] not in done.err
    assert not folder.exists()


def test_a_damaged_encrypted_file_restores_nothing(skyddsrum, encrypted, move_out):
    whole, folder = encrypted.read_bytes(), move_out()
    payload = whole.index(b"\n", whole.index(b"\n--- ") + 1) + 1 + 16
    cut = [whole[:at] for at in (10, 60, payload - 8, payload, payload + 65_552, -1)]
    flipped = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in (40, 70_000, -9)]
    for damaged in (*cut, *flipped, whole + b"more"):
        encrypted.write_bytes(damaged)
        assert_refused(skyddsrum("restore", str(encrypted), "--key-file", "firm.key"), "damaged")
    assert not folder.exists()


@pytest.mark.parametrize("share", [0.3, 0.99])
def test_a_full_disk_with_encryption(skyddsrum, encrypted, share):
    earlier, files = encrypted.read_bytes(), set(Path().iterdir())
    with disk_with_room_for(int(share * len(earlier))):
        saving = skyddsrum("backup", str(encrypted), "--key-file", "firm.key")
        restoring = skyddsrum("restore", str(encrypted), "--key-file", "firm.key")
    assert saving.status == 3
    assert "cannot be written: File too large" in saving.err
    assert_refused(restoring, "Name another in TMPDIR")
    assert (encrypted.read_bytes(), set(Path().iterdir())) == (earlier, files)
