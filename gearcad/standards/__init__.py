"""Tables from standards, as data."""
