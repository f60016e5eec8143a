"""skyddsrum schema"""

import json
from argparse import ArgumentParser, Namespace

from calculations.documents import schema
from config.cli.status import Status


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(options: Namespace) -> Status:
    print(json.dumps(schema(), indent=2))
    return Status.PASS
