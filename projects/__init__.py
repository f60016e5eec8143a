"""The web application: projects, calculations and their signed record."""

import sys

from projects.moved import MovedModules

sys.meta_path.append(MovedModules())
