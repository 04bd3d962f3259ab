"""Long sweeps and timings. docs/verification.md has their figures."""
