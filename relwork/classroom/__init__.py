"""A lecturer's three jobs: grading a class, issuing variants, and exporting for Moodle and paper."""
