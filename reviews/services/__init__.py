"""Every write. Pages, the API and tasks are thin callers of these."""
