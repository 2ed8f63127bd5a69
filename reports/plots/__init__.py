"""Draws a `Plot` as inline SVG."""
