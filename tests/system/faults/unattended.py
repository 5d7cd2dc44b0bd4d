"""The application's own settings, except that jobs stay queued and no request waits for one."""

from config.settings import *  # noqa: F403

JOB_DISPATCH = "none"
PRINTOUT_WAIT_SECONDS = 0
