from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from projects import triggers


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        pre_migrate.connect(triggers.make_way, sender=self)
        post_migrate.connect(triggers.install, sender=self)
