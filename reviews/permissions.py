"""Who sees what, for pages and API alike. Whatever is not in these querysets does not exist for that user."""

from django.db.models import Q, QuerySet

from reviews.models import CheckRun, Filing, Revision, Submission, Upload, User


def belongs_to(user: User, submission: Submission) -> bool:
    return submission.vessel.organization_id == user.organization_id


def submissions_for(user: User) -> QuerySet[Submission]:
    visible = Q(vessel__organization=user.organization_id)
    if user.is_reviewer:
        visible |= Q(filing__isnull=False)
    return Submission.objects.filter(visible).select_related("vessel__organization", "filing", "reviewer")


def revisions_for(user: User) -> QuerySet[Revision]:
    """A designer's trial checks stay private even after a later revision is filed."""
    visible = Q(submission__vessel__organization=user.organization_id)
    if user.is_reviewer:
        visible |= Q(pk__in=Filing.objects.values("revision"))
    return Revision.objects.filter(visible)


def runs_for(user: User) -> QuerySet[CheckRun]:
    return CheckRun.objects.filter(revision__in=revisions_for(user))


def uploads_for(user: User) -> QuerySet[Upload]:
    return Upload.objects.filter(organization=user.organization_id)


def revision_shown(user: User, submission: Submission) -> Revision | None:
    if belongs_to(user, submission):
        return submission.revision
    return submission.filing.revision if submission.filing else None
