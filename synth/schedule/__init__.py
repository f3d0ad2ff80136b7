"""Schedules: their model, their file format, their hierarchy, and the compiled indexes that jobs consult."""
