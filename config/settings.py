"""Settings from the environment. With none set, everything lives in one folder."""

from datetime import timedelta
from pathlib import Path
from typing import Any

import environ

from config.data_folder import stored_secret, writing_to
from frpcalc.case.files import MOST_BYTES
from frpcalc.sheet.document import STATIC as SHEET_STATIC
from frpcalc.version import VERSION

env = environ.Env()
_HERE = Path(__file__).parent
# A wheel carries the templates inside this package; a checkout has them at its top.
BASE_DIR = _HERE if (_HERE / "templates").is_dir() else _HERE.parent
DATA_DIR = Path(env.str("FRPCALC_DATA_DIR", "") or "~/.local/share/frpcalc").expanduser().absolute()


SECRET_KEY = env.str("FRPCALC_SECRET_KEY", "") or stored_secret(DATA_DIR)
DEBUG = env.bool("FRPCALC_DEBUG", False)
HOSTS = [host.strip() for host in env.list("FRPCALC_HOSTS", default=[])]
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *HOSTS]
SITE_URL = env.str("FRPCALC_URL", "") or "http://127.0.0.1:8000"  # for links made outside a request
PROXIES = env.int("FRPCALC_PROXIES", 0)  # how many add to X-Forwarded-For

if env.str("DATABASE_URL", ""):
    DATABASES = {"default": {**env.db("DATABASE_URL"), "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
else:
    with writing_to(DATA_DIR):
        DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "frpcalc.sqlite3"}}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # The workers write too, so a writer must take its lock at once and wait its turn.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# How jobs reach a worker: "celery" through Redis, "embedded" through the database, or "inline" in tests.
REDIS_URL = env.str("REDIS_URL", "")
REDIS_PREFIX = env.str("FRPCALC_REDIS_PREFIX", "frpcalc:")
JOB_DISPATCH = "celery" if REDIS_URL else "embedded"
JOB_SWEEP_SECONDS = env.float("FRPCALC_SWEEP_SECONDS", 10)
JOB_CHECK_SECONDS = env.int("FRPCALC_CHECK_SECONDS", 60)
JOB_PDF_SECONDS = env.int("FRPCALC_PDF_SECONDS", 120)
JOB_WAIT_SECONDS = env.int("FRPCALC_WAIT_SECONDS", 300)
PRINTOUT_WAIT_SECONDS = 30  # programs written for 0.1.0 expect these PDFs in the first answer
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "global_keyprefix": REDIS_PREFIX,
    "socket_connect_timeout": 2,
    "socket_keepalive": True,
    # The sweeper sends lost jobs again. And an acknowledgement that Redis misses would stop its worker for good.
    "ack_emulation": False,
}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_DB_REUSE_MAX = 1000  # Celery would connect again for each job, which costs more than a calculation
CELERY_TASK_DEFAULT_QUEUE = "checks"
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "apps.web",
    "apps.jobs",
    "apps.accounts",
    "apps.projects",
    "apps.materials",
    "apps.members",
    "apps.checks",
    "apps.sizing",
    "apps.submissions",
    "apps.archive",
]
MIDDLEWARE = [
    "apps.web.middleware.health_check",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "apps.web.middleware.content_security_policy",
    "apps.web.middleware.back_to_the_form",
    "apps.web.guards.Guards",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "apps.accounts.throttling.limit_rate",
    "apps.accounts.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "apps.web.filters",
                "apps.web.form.filters",
                "apps.checks.filters",
                "django.templatetags.static",
            ],
        },
    }
]
STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static", SHEET_STATIC]
WHITENOISE_USE_FINDERS = True  # served from where they are installed, with no build step

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "projects"
LOGOUT_REDIRECT_URL = "login"
AUTH_PASSWORD_VALIDATORS: list[dict[str, Any]] = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
]
OPEN_SIGN_UP = env.bool("FRPCALC_OPEN_SIGN_UP", False)
INVITATION_DAYS = 7
PASSWORD_RESET_TIMEOUT = 24 * 3600

# A lock is on one name from one address, and trying while locked does not lengthen it. So a stranger can
# neither shut someone out from their own desk, nor a whole office that shares an address.
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_SENSITIVE_PARAMETERS = ["old_password", "new_password1", "new_password2"]
AXES_CLIENT_IP_CALLABLE = "apps.accounts.throttling.client_address"
AXES_USERNAME_CALLABLE = "apps.accounts.throttling.tried_username"
AXES_LOCKOUT_CALLABLE = "apps.accounts.throttling.locked_out"

SENDS_MAIL = bool(env.str("FRPCALC_EMAIL_URL", ""))
if SENDS_MAIL:
    globals().update(env.email_url("FRPCALC_EMAIL_URL"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("FRPCALC_EMAIL_FROM", "") or f"frpcalc@{HOSTS[0] if HOSTS else 'localhost'}"

LANGUAGE_CODE = "en-gb"
TIME_ZONE = env.str("FRPCALC_TIME_ZONE", "Asia/Hong_Kong")
DATA_UPLOAD_MAX_MEMORY_SIZE = MOST_BYTES
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
MOST_UPLOAD_BYTES = 25_000_000
MOST_PROJECT_FILE_BYTES = env.int("FRPCALC_PROJECT_FILE_MB", 500) * 1_000_000
# By URL name, for views that take larger files and do not hold them in memory.
MOST_UPLOAD_BYTES_BY_ROUTE = dict.fromkeys(
    ("project-import", "api-project-import", "verify", "api-verify"), MOST_PROJECT_FILE_BYTES
)
REQUESTS_PER_MINUTE = env.int("FRPCALC_REQUESTS_PER_MINUTE", 6000)
ANONYMOUS_REQUESTS_PER_MINUTE = env.int("FRPCALC_ANONYMOUS_REQUESTS_PER_MINUTE", 600)

REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "apps.accounts.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["apps.web.json_api.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "apps.web.json_api.AnyAccept",
    "DEFAULT_PAGINATION_CLASS": "apps.web.pagination.Pages",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "apps.web.json_api.errors_by_field",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "FRPcalc",
    "DESCRIPTION": "Design checks of FRP in concrete. Send a token as `Authorization: Bearer <token>`.",
    "VERSION": VERSION,
    "OAS_VERSION": "3.1.0",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"validatorUrl": None, "defaultModelsExpandDepth": 0},
    "POSTPROCESSING_HOOKS": ["apps.web.schema.add_error_responses"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django.request": {"level": "ERROR"},
        "django.security.DisallowedHost": {"level": "CRITICAL"},  # the answer says what to set
        "weasyprint": {"level": "ERROR"},
        "fontTools": {"level": "ERROR"},
    },
}
