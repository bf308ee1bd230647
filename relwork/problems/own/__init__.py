"""A lecturer's own chapters: TOML files that are read as data, and become ordinary problems."""
