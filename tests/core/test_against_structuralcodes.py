"""Section mechanics, through `frpcalc.check`, beside the Marin integrator of structuralcodes."""

import pytest

from benchmarks.validation.peer import SECTIONS, TRIALS
from tests.support.sweeps import sweep


@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: f"{trial.compare.__name__}-{trial.shape}")
def test_random_sections_agree(trial, monkeypatch):
    monkeypatch.setattr("benchmarks.validation.peer.SECTIONS", count := sweep(4, SECTIONS))
    differences = trial.differences()
    assert len(differences) >= count
    assert differences == pytest.approx([0] * len(differences), abs=trial.tolerance)
