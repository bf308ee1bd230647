"""The course as static files: a site, or a SCORM package. `web/` is the page, and `inside/` is its Python."""
