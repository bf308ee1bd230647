"""The course itself: a folder a chapter, with its problems, live examples, own pictures and Russian."""
