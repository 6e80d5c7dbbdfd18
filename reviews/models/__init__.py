from reviews.models.accounts import ApiToken, Organization, Role, User
from reviews.models.letters import Approval, Counter, Letter, Printing, ReportPrinting
from reviews.models.limits import Solving, WhatIf
from reviews.models.records import Immutable, Job, Status
from reviews.models.runs import CheckRun, FindingRow
from reviews.models.submissions import Draft, Event, Filing, Revision, State, Submission, Vessel
from reviews.models.uploads import Upload

__all__ = [
    "ApiToken",
    "Approval",
    "CheckRun",
    "Counter",
    "Draft",
    "Event",
    "Filing",
    "FindingRow",
    "Immutable",
    "Job",
    "Letter",
    "Organization",
    "Printing",
    "ReportPrinting",
    "Revision",
    "Role",
    "Solving",
    "State",
    "Status",
    "Submission",
    "Upload",
    "User",
    "Vessel",
    "WhatIf",
]
