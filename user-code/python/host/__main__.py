"""Runs Python functions for one Freshet task. This folder comes first on the search path, so its
small `pyflink` package is the one that functions import, whether or not PyFlink is installed."""

import sys

if sys.version_info < (3, 6):
    sys.exit("Python functions need Python 3.6 or later, and this is " + sys.version.split()[0])

from freshet_host.server import serve

serve()
