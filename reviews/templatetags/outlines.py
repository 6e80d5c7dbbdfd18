"""Links to the DXF files that a draft holds, whose outlines can be chosen at any time."""

from typing import Any

from django import template

from reviews.models import Submission, Upload, User
from reviews.permissions import uploads_for

register = template.Library()


@register.inclusion_tag("reviews/parts/dxf_links.html")
def dxf_links(user: User, submission: Submission) -> dict[str, Any]:
    attached = [file["sha256"] for file in submission.draft.files]
    uploads = uploads_for(user).filter(submission=submission, kind=Upload.OUTLINES, sha256__in=attached)
    latest = {each.sha256: each for each in uploads.only("name", "sha256").order_by("pk")}
    return {"uploads": latest.values()}
