"""Text to structure and back. Nothing here knows a schedule."""

MAX_LENGTH = 500
"""The most characters that one number may have."""
