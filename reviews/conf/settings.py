"""SQLite and an embedded broker by default, real services by configuration. docs/running.md lists the variables."""

from urllib.parse import urlsplit

import django_stubs_ext
import environ
from csp.constants import NONE, SELF

from reviews.conf.data import RESOURCES, data_folder, generated_secret
from reviews.conf.logs import logging_config
from reviews.conf.production import require_safe
from reviews.conf.variables import flag, time_zone, whole_number
from stability.readers.tables import MAX_FILE_BYTES

django_stubs_ext.monkeypatch()
env = environ.Env()

# The site

PRODUCTION = flag("METACENTER_PRODUCTION")
DEBUG = flag("METACENTER_DEBUG")
DATA_DIR = data_folder()
EXAMPLES_DIR = RESOURCES / "examples"
# For links in mail and on letters. `serve` sets its own address if none is given.
SITE_URL = (env.str("METACENTER_URL", "") or "http://127.0.0.1:8000").rstrip("/")
SITE_HOST = urlsplit(SITE_URL).hostname or "localhost"
ALLOWED_HOSTS = [SITE_HOST, "127.0.0.1", "localhost"]
if PRODUCTION:
    require_safe(env.str("METACENTER_SECRET_KEY", ""), SITE_URL, DEBUG)
SECRET_KEY = env.str("METACENTER_SECRET_KEY", "") or generated_secret(DATA_DIR)
TIME_ZONE = time_zone("METACENTER_TIME_ZONE")
USE_I18N = False
LOGGING = logging_config(structured=PRODUCTION)
METRICS_TOKEN = env.str("METACENTER_METRICS_TOKEN", "")

INSTALLED_APPS = [
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "reviews",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "drf_spectacular",
    "rest_framework",
]
MIDDLEWARE = [
    "reviews.middleware.tracing.tracing",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "reviews.middleware.throttling.ThrottleMiddleware",
    "reviews.middleware.held_forms.HeldFormMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "reviews.middleware.second_factor.SecondFactorMiddleware",
    "reviews.middleware.repeats.RepeatMiddleware",
    "reviews.middleware.refusals.RefusalMiddleware",
]
ROOT_URLCONF = "reviews.conf.urls"
WSGI_APPLICATION = "reviews.conf.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCES / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["reviews.templatetags.form_keys"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "reviews.forms.rendering.Renderer"
STATIC_URL = "/static/"
STATICFILES_DIRS = [RESOURCES / "static"]
WHITENOISE_USE_FINDERS = True

# What is stored

if database_url := env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db_url_config(database_url)}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "metacenter.sqlite3"}}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A transaction that starts as a reader cannot wait for the write lock, and fails at once under load.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# It holds the counts of the rate limits, which every web process must share.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "rate_limits",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
}
MEDIA_ROOT = DATA_DIR / "files"
STORAGES = {
    "default": {"BACKEND": "reviews.storage.backend.WholeFileStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

# Letters and mail

SIGNING_CERTIFICATE = env.str("METACENTER_SIGNING_CERTIFICATE", "")
SIGNING_PASSWORD = env.str("METACENTER_SIGNING_PASSWORD", "")

if email_url := env.str("METACENTER_EMAIL_URL", ""):
    vars().update(env.email_url_config(email_url))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = DATA_DIR / "mail"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("METACENTER_EMAIL_FROM", "") or f"Metacenter <metacenter@{SITE_HOST}>"

# Signing in

AUTH_USER_MODEL = "reviews.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
CSRF_FAILURE_VIEW = "reviews.views.errors.csrf_failure"
ACCOUNT_ADAPTER = "reviews.accounts.Adapter"
ACCOUNT_FORMS = {"login": "reviews.accounts.LoginForm", "signup": "reviews.accounts.SignupForm"}
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "username*", "password1*"]
ACCOUNT_USERNAME_VALIDATORS = "reviews.accounts.USERNAME_VALIDATORS"
ACCOUNT_EMAIL_VERIFICATION = "mandatory"
ACCOUNT_CHANGE_EMAIL = True
ACCOUNT_REAUTHENTICATION_REQUIRED = True
ACCOUNT_REAUTHENTICATION_METHODS = {"password", "mfa"}
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_EMAIL_SUBJECT_PREFIX = "Metacenter: "
# A whole office may sign in from one address. Wrong passwords have a much lower limit of their own.
ACCOUNT_RATE_LIMITS = {"login": "120/m/ip"}
MFA_ADAPTER = "reviews.accounts.SecondFactorAdapter"
MFA_TOTP_ISSUER = "Metacenter"
MFA_TOTP_TOLERANCE = 1
# Signing in already takes a confirmed address. Without this, a factor and a change of address shut each other out.
MFA_ALLOW_UNVERIFIED_EMAIL = True

SOCIALACCOUNT_ADAPTER = "reviews.accounts.SingleSignOnAdapter"
# By the address each time. A stored link would outlast a change of address.
SOCIALACCOUNT_EMAIL_AUTHENTICATION = True
if oidc_url := env.str("METACENTER_OIDC_URL", ""):
    provider = {
        "provider_id": "office",
        "name": env.str("METACENTER_OIDC_NAME", "") or "single sign-on",
        "client_id": env.str("METACENTER_OIDC_CLIENT_ID"),
        "secret": env.str("METACENTER_OIDC_SECRET"),
        "settings": {"server_url": oidc_url, "oauth_pkce_enabled": True},
    }
    SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": [provider]}}

# Browsers and proxies

# An https address means that a proxy stands in front, and says who the client is.
ALLAUTH_TRUSTED_PROXY_COUNT = whole_number("METACENTER_PROXIES", int(SITE_URL.startswith("https://")), least=0)
if SITE_URL.startswith("https://"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^(healthz|readyz|metrics)$"]
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
if PRODUCTION:
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        **{kind: [NONE] for kind in ("default-src", "base-uri", "frame-ancestors")},
        **{kind: [SELF] for kind in ("script-src", "style-src", "connect-src")},
        "img-src": [SELF, "data:"],  # the QR code of a second factor
        "form-action": [SELF, *(["{0.scheme}://{0.netloc}".format(urlsplit(oidc_url))] if oidc_url else [])],
    }
}

# Limits

MAX_DOCUMENT_BYTES = 50 * 10**6
# Room for a pasted table of the maximum size, and for the rest of its form.
DATA_UPLOAD_MAX_MEMORY_SIZE = MAX_FILE_BYTES + 10**6
# The largest form is a load with as many weights as it may have, at six fields each.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 65_000
READER_SECONDS = 60
READER_MEMORY_BYTES = 2 * 2**30
READER_ROOM_FOR_HULLS = 3  # times both limits
REQUESTS_PER_MINUTE = {"upload": whole_number("METACENTER_UPLOADS_PER_MINUTE", 600), "public": 60}
# By queue: how many jobs one organization may have waiting, and for how long one may run.
JOB_QUOTA = {"quick": whole_number("METACENTER_QUICK_QUOTA", 500), "long": whole_number("METACENTER_LONG_QUOTA", 25)}
JOB_SECONDS = {"quick": 240, "long": whole_number("METACENTER_LONG_SECONDS", 1800)}
JOB_MEMORY_BYTES = whole_number("METACENTER_JOB_GIB", 6) * 2**30
JOB_LEASE_SECONDS = 30

# Workers and the API

CELERY_BROKER_URL = env.str("REDIS_URL", "") or "embedded://"
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
if CELERY_BROKER_URL != "embedded://":
    # A request must not wait on a broker that is down. The sweep sends its message later.
    CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 5}
CELERY_TASK_PUBLISH_RETRY = False
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = "quick"
# Together these keep a busy worker from reserving a job that an idle one could take.
CELERY_TASK_ACKS_LATE = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 2**20  # KiB. A process that has grown past it is replaced after its job.
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["reviews.api.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_THROTTLE_CLASSES": ["reviews.middleware.throttling.UploadThrottle"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "reviews.api.errors.handle",
    "NUM_PROXIES": ALLAUTH_TRUSTED_PROXY_COUNT,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Metacenter",
    "DESCRIPTION": "Vessel stability plan review under 46 CFR.",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "OAS_VERSION": "3.1.0",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {"CalculationBasisEnum": ["submitted", "recomputed"], "SideEnum": ["port", "starboard"]},
}
