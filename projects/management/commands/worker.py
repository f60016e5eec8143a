from typing import Any

from django.core.management.base import BaseCommand

from projects.services import worker


class Command(BaseCommand):
    help = "Does the queued work, such as rendering and signing reports, until it is stopped."

    def handle(self, *args: Any, **options: Any) -> None:
        worker.run()
