"""The routes. They are public, and are kept for good."""
