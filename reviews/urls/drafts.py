from django.urls import path

from reviews.views import draft, hull, inclining, intake, outlines, scenes, sheets, unit_switch, uploads

urlpatterns = [
    path("submissions/<int:pk>/check/", draft.run_checks, name="check"),
    path("submissions/<int:pk>/dock-plan/", draft.dock_plan, name="dock-plan"),
    path("submissions/<int:pk>/draft/vessel.json", draft.draft_file, name="draft-file"),
    path("submissions/<int:pk>/draft/units/", unit_switch.switch_units, name="switch-units"),
    path("submissions/<int:pk>/draft/replace/", uploads.replace_from_file, name="replace"),
    path("submissions/<int:pk>/draft/add-files/", intake.add_files, name="files"),
    path("submissions/<int:pk>/draft/hull/file/", hull.hull_file, name="hull-file"),
    path("submissions/<int:pk>/draft/hull/dxf/", outlines.dxf_file, name="outlines-file"),
    path("submissions/<int:pk>/draft/hull/scene.json", scenes.of_draft, name="draft-scene"),
    path("submissions/<int:pk>/draft/<slug:slug>/", draft.step, name="step"),
    path("submissions/<int:pk>/draft/conditions/<slug:key>/", draft.condition, name="condition"),
    path("submissions/<int:pk>/draft/sheets/<str:rows>/", sheets.sheet, name="sheet"),
    path("submissions/<int:pk>/draft/tables/<slug:name>/", uploads.table, name="table"),
    path("submissions/<int:pk>/draft/tables/<slug:name>/plot.svg", uploads.draft_plot, name="draft-plot"),
    path("submissions/<int:pk>/draft/files/<slug:sha256>/", uploads.draft_attachment, name="draft-attachment"),
    path("submissions/<int:pk>/draft/inclining/plot.svg", inclining.of_draft, name="draft-inclining-plot"),
    path("runs/<int:pk>/inclining.svg", inclining.of_run, name="inclining-plot"),
    path("uploads/<int:pk>/", uploads.upload, name="upload"),
    path("uploads/<int:pk>/plot.svg", uploads.upload_plot, name="upload-plot"),
]
