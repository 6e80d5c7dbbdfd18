"""What a production site refuses to start without."""

from django.core.exceptions import ImproperlyConfigured

SHORTEST_SECRET = 50
FEWEST_CHARACTERS = 12
PLACEHOLDERS = ("django-insecure", "change", "secret", "example")


def require_safe(secret: str, url: str, debug: bool) -> None:
    weak = len(secret) < SHORTEST_SECRET or len(set(secret)) < FEWEST_CHARACTERS
    faults = {
        f"set METACENTER_SECRET_KEY to at least {SHORTEST_SECRET} random characters": weak
        or secret.lower().startswith(PLACEHOLDERS),
        "set METACENTER_URL to the site's https:// address": not url.startswith("https://"),
        "turn METACENTER_DEBUG off": debug,
    }
    if found := [fault for fault, present in faults.items() if present]:
        raise ImproperlyConfigured(f"Metacenter will not start in production until you {', and '.join(found)}.")
