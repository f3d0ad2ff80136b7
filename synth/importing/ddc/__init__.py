"""What only Dewey sources need."""
