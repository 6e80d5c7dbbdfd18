from reviews.models.acceptances import Acceptance
from reviews.models.accounts import ApiToken, Invitation, Organization, Queue, Role, User
from reviews.models.booklets import BookletPrinting
from reviews.models.comments import Comment, Note, Reply
from reviews.models.letters import (
    Approval,
    Counter,
    Ending,
    IssuedBooklet,
    Letter,
    LetterDraft,
    Printing,
    ReportPrinting,
    Standing,
)
from reviews.models.limits import Solving, WhatIf
from reviews.models.loads import KeptLoad
from reviews.models.office import GeneratedCertificate, Mail, Office
from reviews.models.records import Immutable, Job, Status
from reviews.models.rulings import Concurrence, Retraction, Ruling
from reviews.models.runs import CheckRun, EntryRow, FindingRow, MatrixRow, NumberedFinding, Section
from reviews.models.sent_forms import HeldForm, Receipt
from reviews.models.shapes import HullShaping
from reviews.models.subjects import Subject
from reviews.models.submissions import Draft, Event, Filing, Ground, ReturnGround, Revision, State, Submission
from reviews.models.unit_switch import SwitchTrial
from reviews.models.uploads import Upload
from reviews.models.vessels import Share, Vessel

__all__ = [
    "Acceptance",
    "ApiToken",
    "Approval",
    "BookletPrinting",
    "CheckRun",
    "Comment",
    "Concurrence",
    "Counter",
    "Draft",
    "Ending",
    "EntryRow",
    "Event",
    "Filing",
    "FindingRow",
    "GeneratedCertificate",
    "Ground",
    "HeldForm",
    "HullShaping",
    "Immutable",
    "Invitation",
    "IssuedBooklet",
    "Job",
    "KeptLoad",
    "Letter",
    "LetterDraft",
    "Mail",
    "MatrixRow",
    "Note",
    "NumberedFinding",
    "Office",
    "Organization",
    "Printing",
    "Queue",
    "Receipt",
    "Reply",
    "ReportPrinting",
    "Retraction",
    "ReturnGround",
    "Revision",
    "Role",
    "Ruling",
    "Section",
    "Share",
    "Solving",
    "Standing",
    "State",
    "Status",
    "Subject",
    "Submission",
    "SwitchTrial",
    "Upload",
    "User",
    "Vessel",
    "WhatIf",
]
