"""Readers of the files that users bring: schemes, fault trees, failure times, feeders."""
