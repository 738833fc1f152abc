"""Virtual double-flank and single-flank testers: a gear rolled against a master, rigid and unloaded."""
