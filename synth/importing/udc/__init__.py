"""What only UDC sources need."""
