"""Settings, routes and the processes of the web application."""

import gc
import os

# Starting up and typesetting make many objects that all stay alive, so the collector is asked to look less often.
gc.set_threshold(20_000)

_IS_PRODUCTION = os.environ.get("FRPCALC_PRODUCTION", "").lower() not in ("", "0", "false", "no", "off")
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.production" if _IS_PRODUCTION else "config.settings")
