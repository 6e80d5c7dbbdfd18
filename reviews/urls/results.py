from django.urls import path

from reviews.views import recomputed, results, scenes

urlpatterns = [
    path("revisions/<int:pk>/", results.revision, name="revision"),
    path("revisions/<int:pk>/vessel.json", results.revision_file, name="revision-file"),
    path("revisions/<int:pk>/tables/<slug:name>/plot.svg", results.revision_plot, name="revision-plot"),
    path("revisions/<int:pk>/files/<slug:sha256>/", results.attachment, name="attachment"),
    path("runs/<int:pk>/", results.run, name="run"),
    path("runs/<int:pk>/report/", results.report_link, name="report-link"),
    path("runs/<int:pk>/report.pdf", results.report, name="report"),
    path("runs/<int:pk>/findings.xlsx", results.workbook, name="findings-workbook"),
    path("runs/<int:pk>/findings/<int:position>/", results.finding, name="finding"),
    path("runs/<int:pk>/findings/<int:position>/plot.svg", results.finding_plot, name="finding-plot"),
    path("runs/<int:pk>/conditions/<int:position>/plot.svg", results.row_plot, name="row-plot"),
    path("runs/<int:pk>/conditions/<int:position>/scene.json", scenes.of_condition, name="row-scene"),
    path("runs/<int:pk>/assumptions/<int:position>/plot.svg", results.assumption_plot, name="assumption-plot"),
    path("runs/<int:pk>/hull/", recomputed.recomputed, name="recomputed"),
    path("runs/<int:pk>/hull/<slug:view>.svg", recomputed.drawing, name="hull-drawing"),
    path("runs/<int:pk>/hull/<slug:name>.csv", recomputed.table, name="hull-table"),
    path("progress/<slug:kind>/<int:pk>/", results.progress, name="progress"),
]
