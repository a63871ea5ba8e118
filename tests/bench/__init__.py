"""The benchmark and the soak, which measure and so are no part of the tests."""
