"""The record."""

from projects.models.account_event import AccountEvent
from projects.models.api_token import ApiToken
from projects.models.calculation import Calculation, SearchText, Verdict
from projects.models.draft_report import DraftReport
from projects.models.event import Event
from projects.models.jobs import Job
from projects.models.load_link import LoadLink
from projects.models.people import Firm, User
from projects.models.picture import Picture
from projects.models.project import Project
from projects.models.review import Approval, Comment, Reply, Review
from projects.models.revision import Revision
from projects.models.shelter import LoadCase, Shelter
from projects.models.signing import Authority, Certificate, TimeStampService
from projects.models.status import Status
from projects.models.study import PriceList, Study
from projects.models.submission import Submission
from projects.models.tally import Tally

__all__ = [
    "AccountEvent",
    "ApiToken",
    "Approval",
    "Authority",
    "Calculation",
    "Certificate",
    "Comment",
    "DraftReport",
    "Event",
    "Firm",
    "Job",
    "LoadCase",
    "LoadLink",
    "Picture",
    "PriceList",
    "Project",
    "Reply",
    "Review",
    "Revision",
    "SearchText",
    "Shelter",
    "Status",
    "Study",
    "Submission",
    "Tally",
    "TimeStampService",
    "User",
    "Verdict",
]
