"""skyddsrum migrate"""

from argparse import ArgumentParser, Namespace

from config.cli.database import open_database
from config.cli.status import Status


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(options: Namespace) -> Status:
    open_database()

    from projects.services.first_start import prepare

    first_account = prepare()
    print("The database is up to date.")
    if first_account:
        print(f"Create the first account at this path on the server: {first_account}")
    return Status.PASS
