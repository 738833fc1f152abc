"""Gears in mesh."""
