#!/usr/bin/env python
"""Django's commands, for development. Users run `skyddsrum`."""

import os

from django.core.management import execute_from_command_line

from config.paths import make_data_folder

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    make_data_folder()
    execute_from_command_line()
