"""What a problem and its steps are. The problems themselves are in `book/`."""
