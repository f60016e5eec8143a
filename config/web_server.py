"""gunicorn's settings: gunicorn --config python:config.web_server"""

import os

from config.addresses import listening_address

wsgi_app = "config.wsgi:application"
bind = listening_address()
workers = int(os.environ.get("SKYDDSRUM_WEB_PROCESSES") or 2)
threads = 4  # each may hold a connection to the database
timeout = 120
control_socket_disable = True
