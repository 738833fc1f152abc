"""From readings on an unknown gear to what it is."""
