from django.contrib import admin
from django.contrib.auth import views as auth
from django.urls import include, path, reverse_lazy

from reviews.views import home, hull, results, submission

submission_pages = [
    path("", submission.detail, name="submission"),
    path("submit/", submission.submit, name="submit"),
    path("claim/", submission.claim, name="claim"),
    path("return/", submission.send_back, name="return"),
    path("approve/", submission.approve, name="approve"),
    path("revise/", submission.revise, name="revise"),
    path("recheck/", submission.recheck, name="recheck"),
    path("reprint/", submission.reprint, name="reprint"),
    path("letter/", submission.letter, name="letter"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("coverage/", home.coverage, name="coverage"),
    path("vessels/new/", home.new_vessel, name="new-vessel"),
    path("submissions/<int:pk>/", include(submission_pages)),
    path("revisions/<int:pk>/", results.revision, name="revision"),
    path("revisions/<int:pk>/vessel.json", results.revision_file, name="revision-file"),
    path("revisions/<int:pk>/tables/<slug:name>/plot.svg", results.revision_plot, name="revision-plot"),
    path("revisions/<int:pk>/files/<slug:sha256>/", results.attachment, name="attachment"),
    path("runs/<int:pk>/", results.run, name="run"),
    path("runs/<int:pk>/report/", results.report_link, name="report-link"),
    path("runs/<int:pk>/report.pdf", results.report, name="report"),
    path("runs/<int:pk>/findings/<int:position>/", results.finding, name="finding"),
    path("runs/<int:pk>/findings/<int:position>/plot.svg", results.finding_plot, name="finding-plot"),
    path("runs/<int:pk>/conditions/<int:position>/plot.svg", results.row_plot, name="row-plot"),
    path("runs/<int:pk>/hull/", hull.recomputed, name="recomputed"),
    path("runs/<int:pk>/hull/<slug:view>.svg", hull.drawing, name="hull-drawing"),
    path("runs/<int:pk>/hull/<slug:name>.csv", hull.table, name="hull-table"),
    path("progress/<slug:kind>/<int:pk>/", results.progress, name="progress"),
    path("", include("reviews.urls.drafts")),
    path("", include("reviews.urls.damage")),
    path("", include("reviews.urls.limits")),
    path("accounts/login/", auth.LoginView.as_view(), name="login"),
    path("accounts/logout/", auth.LogoutView.as_view(), name="logout"),
    path(
        "accounts/password/",
        auth.PasswordChangeView.as_view(template_name="registration/password.html", success_url=reverse_lazy("home")),
        name="password",
    ),
    path("api/v1/", include("reviews.api.urls")),
    path("admin/", admin.site.urls),
]
