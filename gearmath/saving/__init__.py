"""What all that write files share. It knows no gears."""
