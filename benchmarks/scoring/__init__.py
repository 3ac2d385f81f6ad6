"""What the benchmarks share: made-up inputs, the comparison with marked breaths, and the tables."""
