"""Task panels and dialogs."""
