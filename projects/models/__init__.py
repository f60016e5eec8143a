"""The record."""

from projects.models.calculation import Calculation, SearchText, Verdict
from projects.models.event import Event
from projects.models.jobs import Job
from projects.models.people import Firm, User
from projects.models.project import Project
from projects.models.revision import Revision
from projects.models.shelter import LoadCase, Shelter
from projects.models.signing import Authority, Certificate

__all__ = [
    "Authority",
    "Calculation",
    "Certificate",
    "Event",
    "Firm",
    "Job",
    "LoadCase",
    "Project",
    "Revision",
    "SearchText",
    "Shelter",
    "User",
    "Verdict",
]
