"""What any chapter may draw with. A drawing is plain data; a library loads only when a PNG is asked for."""
