"""Seeded sweeps are short unless FULL_SWEEPS=1."""

import os


def sweep(usual, full):
    return full if os.environ.get("FULL_SWEEPS") else usual
