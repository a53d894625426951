"""Renders an Analysis: first as HTML from the templates, then from that HTML as PDF and Word."""
