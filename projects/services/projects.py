"""Creates and changes projects."""

from collections.abc import Mapping

from django.db import transaction

from projects.models import Event, Project, User
from projects.services.calculations import StaleSave
from projects.services.history import differences


@transaction.atomic
def create_project(user: User, facts: Mapping[str, str]) -> Project:
    project = Project.objects.create(created_by=user, **facts)
    changes = list(differences({}, dict(facts)))
    project.events.create(user=user, action=Event.Action.PROJECT_CREATED, changes=changes)
    return project


@transaction.atomic
def change_project(project: Project, user: User, version: int, facts: Mapping[str, str]) -> None:
    unchanged = Project.objects.filter(pk=project.pk, version=version)
    if version != project.version or not unchanged.update(version=version + 1, **facts):
        raise StaleSave
    before = {name: getattr(project, name) for name in facts}
    if changes := list(differences(before, dict(facts))):
        project.events.create(user=user, action=Event.Action.PROJECT_CHANGED, changes=changes)
