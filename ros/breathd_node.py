"""The node of the package breathd_ros, which lies beside this file, with no build.

python3 breathd_node.py --ros-args -p id:=robot-1 -p host:=localhost -p port:=1883
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().with_name("breathd_ros")))

from breathd_ros.node import main

if __name__ == "__main__":
    main()
