"""skyddsrum backup FILE"""

import signal
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from django.db import Error

from config.cli.database import open_database
from config.cli.files import check_output
from config.cli.status import CommandFailed, Status
from config.restored_keys import current_keys
from projects.backup import file
from projects.backup.saving import save

_ACCOUNTS = "projects_user"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="it will hold the keys, so keep it secret"
    )


def run(options: Namespace) -> Status:
    target: Path = options.file
    check_output(target, "")
    open_database()

    from projects.models import User
    from projects.services.audit import KEY_IS_WRONG, key_is_wrong

    earlier_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)  # to tidy up
    try:
        if _accounts_in_earlier(target) and not User.objects.exists():
            raise file.BackupRefused(
                "This installation is empty, and would replace the backup of one that is not. "
                "Check SKYDDSRUM_DATA and DATABASE_URL."
            )
        if key_is_wrong():
            raise file.BackupRefused(KEY_IS_WRONG.to("en"))
        manifest = save(target.resolve(), current_keys())
    except file.BackupRefused as refused:
        raise CommandFailed(f"{target}: {refused} No backup was made.", Status.REFUSED) from None
    except OSError as error:
        cause = f"The file cannot be written: {error.strerror}."
        raise CommandFailed(f"{target}: {cause} No backup was made.") from None
    except Error as error:
        raise CommandFailed(f"No backup was made. The database cannot be read: {error}") from None
    finally:
        signal.signal(signal.SIGTERM, earlier_handler)
    print(f"{target} is written. {contents(manifest)}")
    print("It holds the signing keys, so keep it secret.")
    return Status.PASS


def contents(manifest: file.Manifest) -> str:
    counts = {
        "Accounts": _ACCOUNTS,
        "Projects": "projects_project",
        "Calculations": "projects_calculation",
        "Revisions": "projects_revision",
    }
    return " ".join(f"{name}: {manifest.rows_in(table)}." for name, table in counts.items())


def _accounts_in_earlier(target: Path) -> int:
    """Refuses to replace anything but a backup: it might be the database, or a key."""
    if not target.exists() or (target.is_file() and not target.stat().st_size):
        return 0
    if target.is_file():
        with suppress(file.BackupRefused), file.reading(target) as earlier:
            return earlier.manifest.rows_in(_ACCOUNTS)
    raise file.BackupRefused("This exists, and is not a backup that this release can replace.")
