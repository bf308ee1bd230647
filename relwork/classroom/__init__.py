"""The files of a course: answer sheets, the gradebook, variant sets, Moodle and printable documents."""
