"""Scripts that write files of the project from its source."""
