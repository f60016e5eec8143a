import os

from django.core.wsgi import get_wsgi_application

from config.paths import make_data_folder

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
make_data_folder()
application = get_wsgi_application()
