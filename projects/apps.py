from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db.models.signals import post_migrate, pre_migrate
from django.http import HttpRequest

from projects import triggers


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        pre_migrate.connect(triggers.remove_before_migrating, sender=self)
        post_migrate.connect(triggers.install, sender=self)
        user_logged_in.connect(_clear_expired_sessions)


def _clear_expired_sessions(request: HttpRequest, **_signal: object) -> None:
    """Django leaves this to a scheduled job, which a firm would have to remember."""
    request.session.clear_expired()
