"""`fit`, `load` and `regress` as Python users call them. They read files, and may run the workflow for a table."""
