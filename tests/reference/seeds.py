import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st


def for_random_draws(examples=25):
    """Run a test that takes `rng` on this many generators, the same ones each time."""

    def decorate(test):
        generators = st.integers(0, 2**32).map(np.random.default_rng)
        return settings(max_examples=examples, derandomize=True, deadline=None, database=None)(
            given(rng=generators)(test)
        )

    return decorate
