"""Finding gears in geometry that came from elsewhere."""
