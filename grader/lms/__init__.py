"""Class downloads and rosters in, marks and feedback out: Moodle, Canvas and plain folders."""
