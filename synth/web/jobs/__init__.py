"""What workers do. Each job calls the library as the command line does, and gives JSON or a file."""
