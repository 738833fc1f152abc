"""Files as gear records and shapes."""
