"""What all kinds of part share, and the form in which a kind says what it can do."""
