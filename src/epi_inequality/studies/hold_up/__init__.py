"""Did the findings hold up? The papers' results, tested on later and finer data."""
