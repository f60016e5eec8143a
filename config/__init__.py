"""Settings, URLs, WSGI and the command line."""
