"""Django's settings. Importing them creates nothing: a key is read or made at its first use."""

import os
from datetime import timedelta
from functools import cache
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.utils.functional import lazy

from config import paths
from config.addresses import public_origin, secure_address
from config.keys import read_key

_key = lazy(cache(read_key), str)
SECRET_KEY = _key("SKYDDSRUM_SECRET_KEY", "secret.key")
# Apart from SECRET_KEY, which can then be replaced without losing the signing keys.
KEY_ENCRYPTION_KEY = _key("SKYDDSRUM_KEY_ENCRYPTION_KEY", "key-encryption.key")

DEBUG = False
ALLOWED_HOSTS = os.environ.get("SKYDDSRUM_HOSTS", "127.0.0.1,localhost").replace(",", " ").split()

PUBLIC_ORIGIN = public_origin()
if PUBLIC_ORIGIN:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_ORIGIN).hostname or "")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_ORIGIN]
if PUBLIC_ORIGIN.startswith("https:"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(PUBLIC_ORIGIN).netloc
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = int(os.environ.get("SKYDDSRUM_HSTS_SECONDS") or 365 * 24 * 3600)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

INSTALLED_APPS = [
    "projects",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
]

MIDDLEWARE = [
    "projects.health.HealthMiddleware",
    "projects.guards.content_security_policy.ContentSecurityPolicyMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "projects.middleware.ApiMiddleware",
    "projects.guards.uploads.UploadSizeMiddleware",
    "projects.duplicate_submissions.DuplicateSubmissionMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "projects.language.LanguageMiddleware",
    "projects.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "projects.middleware.MethodNotAllowedMiddleware",
    "projects.middleware.RateLimitMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

# With no loaders named, Django caches compiled templates.
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [paths.TEMPLATES],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["projects.templatetags.submission_tickets"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]


def _database() -> dict[str, Any]:
    database: dict[str, Any] = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": paths.data_folder() / "skyddsrum.sqlite3",
    }
    if url := os.environ.get("DATABASE_URL"):
        database = dict(dj_database_url.parse(url))
    if database["ENGINE"] == "django.db.backends.postgresql":
        database["ENGINE"] = "config.postgresql"
    if database["ENGINE"].endswith("sqlite3"):
        # IMMEDIATE makes a writer wait its turn, where a lock taken half-way would fail at once.
        database["OPTIONS"] = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL",
        }
    return database | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "projects.User"
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ("email", "full_name")},
    },
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 3 * 24 * 3600  # of an invitation too
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "projects"
LOGOUT_REDIRECT_URL = "sign-in"

OIDC_ISSUER = secure_address("SKYDDSRUM_OIDC_ISSUER")
OIDC_CLIENT_ID = os.environ.get("SKYDDSRUM_OIDC_CLIENT_ID", "")
OIDC_CLIENT_SECRET = os.environ.get("SKYDDSRUM_OIDC_CLIENT_SECRET", "")
OIDC_KIND = os.environ.get("SKYDDSRUM_OIDC_KIND", "")  # empty: told by the issuer's host
if OIDC_KIND not in ("", "standard", "entra", "google"):
    raise ValueError("SKYDDSRUM_OIDC_KIND must be standard, entra or google")
if OIDC_ISSUER and not (OIDC_CLIENT_ID and OIDC_CLIENT_SECRET):
    raise ValueError("a provider needs SKYDDSRUM_OIDC_CLIENT_ID and SKYDDSRUM_OIDC_CLIENT_SECRET")

# By account and not by network address, which a whole office shares.
AXES_LOCKOUT_PARAMETERS = ["username"]
SILENCED_SYSTEM_CHECKS = ["axes.W006"]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "projects.lockout.address_of"
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
# It stores the rest of a failed form. These stand beside `password` on the page for signatures.
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "file_password", "service_password"]
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False

# Cookies ignore the port, so Django's usual names would clash with other local applications.
SESSION_COOKIE_NAME = "skyddsrum_session"
LANGUAGE_COOKIE_NAME = "skyddsrum_language"

# Mail is set up when EMAIL_HOST is not empty.
EMAIL_HOST = os.environ.get("SKYDDSRUM_MAIL_HOST", "").strip()
_MAIL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_mail_security = os.environ.get("SKYDDSRUM_MAIL_SECURITY") or "starttls"
if _mail_security not in _MAIL_PORTS:
    raise ValueError("SKYDDSRUM_MAIL_SECURITY must be starttls, tls or none")
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail_security == "starttls", _mail_security == "tls"
_mail_port = os.environ.get("SKYDDSRUM_MAIL_PORT", "").strip() or str(_MAIL_PORTS[_mail_security])
if not _mail_port.isdecimal() or not 0 < int(_mail_port) < 2**16:
    raise ValueError("SKYDDSRUM_MAIL_PORT must be a whole number from 1 to 65535")
EMAIL_PORT = int(_mail_port)
EMAIL_HOST_USER = os.environ.get("SKYDDSRUM_MAIL_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("SKYDDSRUM_MAIL_PASSWORD", "")
EMAIL_BACKEND = "projects.mailing.smtp.Backend"
# Seconds for each reply, and twice as many for that to the final dot. The first is RFC 5321's.
EMAIL_TIMEOUT = 300
EMAIL_PAGE_TIMEOUT = 20  # while someone waits for a page
DEFAULT_FROM_EMAIL = os.environ.get("SKYDDSRUM_MAIL_FROM") or "skyddsrum@localhost"

DATA_UPLOAD_MAX_NUMBER_FILES = 1

LANGUAGE_CODE = "sv"
LANGUAGES = [("sv", "Svenska"), ("en", "English")]
LOCALE_PATHS = [paths.LOCALE]
TIME_ZONE = os.environ.get("SKYDDSRUM_TIME_ZONE", "Europe/Stockholm")
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [paths.STATIC, ("ninja", paths.swagger_ui())]
WHITENOISE_USE_FINDERS = True

# Without DEBUG, Django's default sends errors only by mail.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "loggers": {
        "django": {"handlers": ["stderr"], "level": "ERROR"},
        "projects": {"handlers": ["stderr"], "level": "INFO"},
    },
}
