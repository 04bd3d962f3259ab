"""The workbench's commands, and what they do."""
