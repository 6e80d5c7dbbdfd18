from django.urls import include, path

from reviews.views import comments, compare, deletion, desk, home, letters, rulings, submission, vessel

submission_pages = [
    path("", submission.detail, name="submission"),
    path("submit/", submission.submit, name="submit"),
    path("delete/", deletion.delete_draft, name="delete-draft"),
    path("claim/", submission.claim, name="claim"),
    path("assign/", submission.assign, name="assign"),
    *(path(f"{step}/", submission.with_reason, {"step": step}, name=step) for step in submission.REASONS),
    path("resume/", submission.resume, name="resume"),
    path("return/", submission.send_back, name="return"),
    path("approve/", submission.approve, name="approve"),
    path("accept/", submission.accept, name="accept"),
    path("carry-forward/", submission.carry_forward, name="carry-forward"),
    path("take-lightship/", submission.take_lightship, name="take-lightship"),
    path("revise/", submission.revise, name="revise"),
    path("recheck/", submission.recheck, name="recheck"),
    path("reprint/", submission.reprint, name="reprint"),
    path("record.zip", submission.record, name="record"),
    path("comments/", comments.listing, name="comments"),
    path("comments/<int:number>/", comments.reply, name="reply"),
    path("notes/", comments.note, name="note"),
    path("compare/", compare.compare, name="compare"),
    path("matters/<slug:key>/", rulings.matter, name="matter"),
    path("decisions/<int:ruling>/concur/", rulings.concur, name="concur"),
    path("decisions/<int:ruling>/retract/", rulings.retract, name="retract"),
    path("revoke/", letters.revoke, name="revoke"),
    path("letter/", letters.letter, name="letter"),
    path("letter/about/", letters.about, name="letter-about"),
    path("letter/coi.json", letters.coi_entries, name="coi"),
    path("letter/edit/", letters.edit, name="letter-edit"),
    path("letter/preview.pdf", letters.preview, name="letter-preview"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("coverage/", home.coverage, name="coverage"),
    path("queue.csv", desk.export, name="queue-export"),
    path("overview/", desk.figures, name="overview"),
    path("vessels/new/", home.new_vessel, name="new-vessel"),
    path("vessels/<int:pk>/", vessel.detail, name="vessel"),
    path("vessels/<int:pk>/share/", vessel.share, name="share"),
    path("vessels/<int:pk>/share/<int:firm>/end/", vessel.unshare, name="unshare"),
    path("vessels/<int:pk>/alter/", vessel.alter, name="alter"),
    path("vessels/<int:pk>/sister/", vessel.sister, name="sister"),
    path("submissions/<int:pk>/", include(submission_pages)),
    path("revisions/<int:before>/against/<int:after>/<int:position>.svg", compare.overlay, name="overlay"),
    # Printed on letters, so it can never move.
    path("verify/<slug:code>/", letters.verify, name="verify"),
]
