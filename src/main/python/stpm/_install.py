"""Where the jar and the launcher's files are, and whether a JDK can run them."""

import os
import shutil
import subprocess
from pathlib import Path

from stpm._errors import RunError

HOME = Path(__file__).resolve().parent / "home"
JAR = HOME / "stpm.jar"


def check_java() -> None:
    """Fails with the launcher's message if the Java of JAVA_HOME or the PATH is missing or too old."""
    if os.name != "posix" or not shutil.which("bash"):
        return
    found = subprocess.run(["bash", "-c", '. "$0" && find_java', HOME / "submit/common.sh"], capture_output=True)
    if found.returncode:
        raise RunError(found.stderr.decode().strip().removeprefix("stpm: "))
