"""The record."""

from projects.models.calculation import Calculation, Verdict
from projects.models.event import Event
from projects.models.people import Firm, User
from projects.models.project import Project
from projects.models.shelter import LoadCase, Shelter

__all__ = ["Calculation", "Event", "Firm", "LoadCase", "Project", "Shelter", "User", "Verdict"]
