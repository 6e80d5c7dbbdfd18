from django.urls import path

from reviews.views import damage, flooding, scenes

urlpatterns = [
    path("submissions/<int:pk>/draft/flooding/<slug:key>/", flooding.result, name="damage-result"),
    path("runs/<int:pk>/damage/", damage.cases, name="damage"),
    path("runs/<int:pk>/damage/floodable-length/<int:position>.svg", damage.diagram, name="floodable-length"),
    path("runs/<int:pk>/damage/triangle.svg", damage.triangle, name="damage-triangle"),
    path("runs/<int:pk>/damage/<int:finding>/", damage.case, name="case"),
    path("runs/<int:pk>/damage/<int:finding>/scene.json", scenes.of_case, name="case-scene"),
    path("runs/<int:pk>/damage/<int:finding>/<slug:view>.svg", damage.case_plot, name="case-plot"),
]
