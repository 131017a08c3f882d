"""qsvtc against its peers, each built in the same run: `python -m benchmarks`."""
