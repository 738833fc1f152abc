"""Gears on crossing shafts: bevel, worm and crossed helical."""
