"""What the tests and the benchmark use to run the real programs."""
