"""All that exists only so that files of earlier revisions still verify and pass `check`."""
