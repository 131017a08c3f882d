import sys

from qsvtc.cli.main import main

sys.exit(main())
