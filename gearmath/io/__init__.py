"""Files that gearmath writes."""
