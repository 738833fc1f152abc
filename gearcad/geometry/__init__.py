"""Gear records and their exact outlines."""
