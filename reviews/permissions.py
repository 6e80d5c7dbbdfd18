"""Who sees what, for pages and API alike. Whatever is not in these querysets does not exist for that user."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from reviews.models import CheckRun, Event, Filing, KeptLoad, Note, Revision, Share, Submission, Upload, User, Vessel


def _owned_or_shared(user: User, vessel: str) -> Q:
    """The vessels of the user's organization, and those that are shared with it. `vessel` is the path to one."""
    shared = Share.objects.filter(organization=user.organization_id, ended_at=None).values("vessel")
    return Q(**{f"{vessel}organization": user.organization_id}) | Q(**{f"{vessel}pk__in": shared})


def works_on(user: User, vessel: Vessel) -> bool:
    """Whether the user's organization owns the vessel, or has it shared with it."""
    return owns(user, vessel) or vessel.shares.filter(organization=user.organization_id, ended_at=None).exists()


def owns(user: User, vessel: Vessel) -> bool:
    return vessel.organization_id == user.organization_id


def belongs_to(user: User, submission: Submission) -> bool:
    return works_on(user, submission.vessel)


def impartial_reviewers(submission: Submission) -> QuerySet[User]:
    """The reviewers who may review a submission.

    That is nobody from the vessel's owner or a firm that it was ever shared with, and nobody who began or submitted
    any of its submissions.
    """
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
    visible = _owned_or_shared(user, "")
    if user.is_reviewer:
        visible |= Q(Exists(Filing.objects.filter(submission__vessel=OuterRef("pk"))))
    # A vessel goes with the last of its submissions.
    on_record = Exists(Submission.objects.kept().filter(vessel=OuterRef("pk")))
    return Vessel.objects.filter(visible, on_record).select_related("organization")


def submissions_for(user: User) -> QuerySet[Submission]:
    visible = _owned_or_shared(user, "vessel__")
    if user.is_reviewer:
        visible |= Q(filing__isnull=False)
    return Submission.objects.kept().filter(visible).select_related("vessel__organization", "filing", "reviewer")


def _revisions(user: User, path: str) -> Q:
    """The revisions that a user may see. A designer's trial checks stay private even after a later one is filed."""
    visible = _owned_or_shared(user, f"{path}submission__vessel__")
    if user.is_reviewer:
        visible |= Q(Exists(Filing.objects.filter(revision=OuterRef(f"{path}pk"))))
    return visible & Q(**{f"{path}submission__deleted_at": None})


def revisions_for(user: User) -> QuerySet[Revision]:
    return Revision.objects.filter(_revisions(user, ""))


def runs_for(user: User) -> QuerySet[CheckRun]:
    return CheckRun.objects.filter(_revisions(user, "revision__"))


def uploads_for(user: User) -> QuerySet[Upload]:
    still_ours = Q(submission=None) | _owned_or_shared(user, "submission__vessel__")
    return Upload.objects.filter(still_ours, organization=user.organization_id, submission__deleted_at=None)


def kept_loads_for(user: User) -> QuerySet[KeptLoad]:
    """The owner sees every load that was kept for its vessel, and a firm that it is shared with sees its own."""
    vessel = "letter__approval__submission__vessel__"
    ours = Q(**{f"{vessel}organization": user.organization_id}) | Q(actor__organization=user.organization_id)
    kept = KeptLoad.objects.filter(ours, _owned_or_shared(user, vessel))
    return kept.select_related("letter__approval").order_by("-pk")


def notes_for(user: User, submission: Submission) -> QuerySet[Note]:
    """The internal notes that a user may read. Nothing else reads notes."""
    return Note.objects.filter(submission=submission) if is_impartial(user, submission) else Note.objects.none()


def revision_shown(user: User, submission: Submission) -> Revision | None:
    """The revision that a user sees: the last one checked for its submitters, and the filed one for reviewers."""
    if belongs_to(user, submission):
        return submission.revision
    return submission.filing.revision if submission.filing else None
