"""SQLite and an embedded broker by default, real services by configuration. docs/running.md lists the variables."""

from urllib.parse import urlsplit

import django_stubs_ext
import environ
from csp.constants import NONE, SELF

from reviews.conf.data import RESOURCES, data_folder, generated_secret
from stability.intake import MAX_FILE_BYTES

django_stubs_ext.monkeypatch()
env = environ.Env()

DATA_DIR = data_folder()
EXAMPLES_DIR = RESOURCES / "examples"
SECRET_KEY = env.str("METACENTER_SECRET_KEY", "") or generated_secret(DATA_DIR)
DEBUG = env.bool("METACENTER_DEBUG", False)

# For links in mail and on letters. `serve` sets its own address if none is given.
SITE_URL = env.str("METACENTER_URL", "http://127.0.0.1:8000").rstrip("/")
SITE_HOST = urlsplit(SITE_URL).hostname or "localhost"
ALLOWED_HOSTS = env.list("METACENTER_HOSTS", default=["127.0.0.1", "localhost", SITE_HOST])

SIGNING_CERTIFICATE = env.str("METACENTER_SIGNING_CERTIFICATE", "")
SIGNING_PASSWORD = env.str("METACENTER_SIGNING_PASSWORD", "")

if email_url := env.str("METACENTER_EMAIL_URL", ""):
    vars().update(env.email_url_config(email_url))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = DATA_DIR / "mail"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("METACENTER_EMAIL_FROM", f"Metacenter <metacenter@{SITE_HOST}>")

INSTALLED_APPS = [
    "allauth",
    "allauth.account",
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
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "reviews.middleware.RefusalMiddleware",
]
ROOT_URLCONF = "reviews.conf.urls"
WSGI_APPLICATION = "reviews.conf.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCES / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

if database_url := env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db_url_config(database_url)}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "metacenter.sqlite3"}}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A transaction that starts as a reader cannot wait for the write lock, and fails at once under load.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "reviews.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "reviews.accounts.Adapter"
ACCOUNT_FORMS = {"login": "reviews.accounts.LoginForm", "signup": "reviews.accounts.SignupForm"}
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "username*", "password1*"]
ACCOUNT_USERNAME_VALIDATORS = "reviews.accounts.USERNAME_VALIDATORS"
ACCOUNT_EMAIL_VERIFICATION = "mandatory"
ACCOUNT_CHANGE_EMAIL = True
ACCOUNT_REAUTHENTICATION_REQUIRED = True
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_EMAIL_SUBJECT_PREFIX = "Metacenter: "

if env.bool("METACENTER_HTTPS", False):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {"default-src": [SELF], "base-uri": [NONE], "form-action": [SELF], "frame-ancestors": [NONE]}
}

TIME_ZONE = env.str("METACENTER_TIME_ZONE", "UTC")
USE_I18N = False

STATIC_URL = "/static/"
STATICFILES_DIRS = [RESOURCES / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_DIR / "files"

MAX_DOCUMENT_BYTES = 50 * 10**6
# Room for a pasted table of the greatest size, and for the rest of its form.
DATA_UPLOAD_MAX_MEMORY_SIZE = MAX_FILE_BYTES + 10**6
# A reviewer may owe a reason for each referral of 200 conditions.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
READER_SECONDS = 60
READER_MEMORY_BYTES = 2 * 2**30
READER_ROOM_FOR_HULLS = 3  # times both limits

CELERY_BROKER_URL = env.str("REDIS_URL", "") or "embedded://"
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_SOFT_TIME_LIMIT = 300
CELERY_TASK_TIME_LIMIT = 330
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BEAT_SCHEDULE = {"sweep": {"task": "reviews.sweep", "schedule": 10}}
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "schedule")

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["reviews.api.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "reviews.api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Metacenter",
    "DESCRIPTION": "Vessel stability plan review under 46 CFR.",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "OAS_VERSION": "3.1.0",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {"CalculationBasisEnum": ["submitted", "recomputed"]},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
