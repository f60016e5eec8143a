"""Starting Django, for the commands that need the database."""

import os

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import Error, connections

from config.cli.status import CommandFailed
from config.paths import make_data_folder


def open_database() -> None:
    """Creates or migrates it. Models can be imported only after this."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        make_data_folder()
        django.setup()
        call_command("migrate", interactive=False, verbosity=0)
    except OSError as error:
        raise CommandFailed(
            f"The data folder cannot be used: {error}. Name another in SKYDDSRUM_DATA."
        ) from None
    except ImproperlyConfigured as error:
        raise CommandFailed(f"The settings are wrong: {error}") from None
    except Error as error:
        raise CommandFailed(f"The database cannot be opened: {error}") from None
    connections.close_all()
