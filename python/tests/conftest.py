"""The tests run against the installed package, as scripts/test-python.js sets it up."""

import numpy as np
import pytest


@pytest.fixture
def random():
    return np.random.default_rng(1)
