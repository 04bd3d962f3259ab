"""The faces of worms and their wheels."""
