"""A folder of gear files from a table."""
