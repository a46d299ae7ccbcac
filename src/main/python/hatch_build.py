"""Puts the jar and the launcher into the package. In a checkout, it first builds the jar if that is stale."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HOME = "stpm/home"
# The launcher mines the samples for its class archive.
FILES = (
    "LICENSE",
    "conf/jvm.options",
    "conf/jvm-tuning.options",
    "conf/jvm-small-run.options",
    "conf/log4j2-quiet.properties",
    "data-samples/README.md",
    "data-samples/seattle-weather.csv",
    "data-samples/seattle-weather.parquet",
    "submit/common.sh",
    "submit/stpm",
)


class JarHook(BuildHookInterface):  # type: ignore[type-arg]  # Its parameters differ between releases.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if Path(self.root, HOME).is_dir():
            return  # A source distribution has them already.
        project = Path(self.root).parents[2]
        built = subprocess.run(["bash", "-c", '. "$0" && build_if_stale', project / "submit/common.sh"])
        if built.returncode:
            raise SystemExit("The jar could not be built; the lines above say why.")
        build_data["force_include"][str(project / "target/stpm.jar")] = f"{HOME}/stpm.jar"
        for name in FILES:
            build_data["force_include"][str(project / name)] = f"{HOME}/{name}"
