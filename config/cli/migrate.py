"""skyddsrum migrate"""

from argparse import ArgumentParser, Namespace

from django.conf import settings

from config.cli.database import open_database
from config.cli.status import Status


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(options: Namespace) -> Status:
    open_database()

    from projects.services.first_start import prepare

    first_account = prepare()
    print("The database is up to date.")
    if first_account and settings.PUBLIC_ORIGIN:
        print(f"Create the first account at {settings.PUBLIC_ORIGIN}{first_account}")
    elif first_account:
        print(f"Create the first account at this path on the server: {first_account}")
    return Status.PASS
