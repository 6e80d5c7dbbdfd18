"""Who sees what, for pages and API alike. Whatever is not in these querysets does not exist for that user."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from reviews.models import CheckRun, Event, Filing, Note, Revision, Share, Submission, Upload, User, Vessel


def _in_hand(user: User, vessel: str) -> Q:
    """The vessels of the user's organization, and those that are shared with it. `vessel` is the path to one."""
    shared = Share.objects.filter(organization=user.organization_id, ended_at=None).values("vessel")
    return Q(**{f"{vessel}organization": user.organization_id}) | Q(**{f"{vessel}pk__in": shared})


def works_on(user: User, vessel: Vessel) -> bool:
    return owns(user, vessel) or vessel.shares.filter(organization=user.organization_id, ended_at=None).exists()


def owns(user: User, vessel: Vessel) -> bool:
    return vessel.organization_id == user.organization_id


def belongs_to(user: User, submission: Submission) -> bool:
    return works_on(user, submission.vessel)


def impartial_reviewers(submission: Submission) -> QuerySet[User]:
    """Nobody from its owner or from a firm that ever had it, and nobody who began or submitted any of the vessel's."""
    vessel = submission.vessel
    authored = Event.objects.filter(submission__vessel=vessel, action__in=(Event.Action.CREATE, Event.Action.SUBMIT))
    return (
        User.objects.filter(role="reviewer", is_active=True)
        .exclude(organization=vessel.organization_id)
        .exclude(organization__in=vessel.shares.values("organization"))
        .exclude(pk__in=authored.values("actor"))
        .order_by("username")
    )


def is_impartial(user: User, submission: Submission) -> bool:
    return user.is_reviewer and impartial_reviewers(submission).filter(pk=user.pk).exists()


def vessels_for(user: User) -> QuerySet[Vessel]:
    visible = _in_hand(user, "")
    if user.is_reviewer:
        visible |= Q(Exists(Filing.objects.filter(submission__vessel=OuterRef("pk"))))
    return Vessel.objects.filter(visible).select_related("organization")


def submissions_for(user: User) -> QuerySet[Submission]:
    visible = _in_hand(user, "vessel__")
    if user.is_reviewer:
        visible |= Q(filing__isnull=False)
    return Submission.objects.filter(visible).select_related("vessel__organization", "filing", "reviewer")


def _revisions(user: User, path: str) -> Q:
    """A designer's trial checks stay private even after a later revision is filed."""
    visible = _in_hand(user, f"{path}submission__vessel__")
    if user.is_reviewer:
        visible |= Q(Exists(Filing.objects.filter(revision=OuterRef(f"{path}pk"))))
    return visible


def revisions_for(user: User) -> QuerySet[Revision]:
    return Revision.objects.filter(_revisions(user, ""))


def runs_for(user: User) -> QuerySet[CheckRun]:
    return CheckRun.objects.filter(_revisions(user, "revision__"))


def uploads_for(user: User) -> QuerySet[Upload]:
    still_ours = Q(submission=None) | _in_hand(user, "submission__vessel__")
    return Upload.objects.filter(still_ours, organization=user.organization_id)


def notes_for(user: User, submission: Submission) -> QuerySet[Note]:
    """The only way to read internal notes."""
    return Note.objects.filter(submission=submission) if is_impartial(user, submission) else Note.objects.none()


def revision_shown(user: User, submission: Submission) -> Revision | None:
    if belongs_to(user, submission):
        return submission.revision
    return submission.filing.revision if submission.filing else None
