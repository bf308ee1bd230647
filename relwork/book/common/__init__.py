"""What several chapters share. A chapter imports from here, never from another chapter."""
