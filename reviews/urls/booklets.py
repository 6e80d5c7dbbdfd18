from django.urls import path

from reviews.views import booklets, drawings

urlpatterns = [
    path("runs/<int:pk>/booklet/", booklets.links, name="booklet-links"),
    path("runs/<int:pk>/booklet.pdf", booklets.booklet, name="booklet"),
    path("runs/<int:pk>/loading-sheet.xlsx", booklets.loading_sheet, name="loading-sheet"),
    path("submissions/<int:pk>/draft/booklet/drawings/", drawings.listing, name="drawings"),
    path("submissions/<int:pk>/draft/booklet/drawings/<slug:sha256>/", drawings.picture, name="draft-drawing"),
]
