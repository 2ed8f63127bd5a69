"""An assignment's folder: its manifest, its texts, its solution and what derives from that."""
