"""The course outside Jupyter: a Moodle question bank, and handouts and keys on paper."""
