"""The faces of gears and racks."""
