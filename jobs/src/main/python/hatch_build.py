"""Builds Drover with Maven, and lays it out in the wheel as the launcher expects it."""

import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).resolve().parents[4]

# The libraries of Spark's that local jobs use too. The tests run every command with these alone.
LOCAL_JARS = re.compile(
    r"(arpack_combined_all|blas|lapack|commons-(codec|compress|io|lang3|text)|hadoop-client-api"
    r"|jackson-(annotations|core|databind)|slf4j-api)-\d.*"
)


def version() -> str:
    """Return Maven's version of Drover, as Python writes it."""
    return str(ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")).replace("-SNAPSHOT", ".dev0")


class Launcher(BuildHookInterface[Any]):
    """Adds the launcher and the jars."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Build whatever has changed, as the launcher does before any command."""
        if not shutil.which("mvn"):
            raise RuntimeError("building Drover needs Maven and JDK 17 or later; a built wheel needs only a JRE")
        subprocess.run(["mvn", "--batch-mode", "--quiet", "-Dlauncher", "package"], cwd=ROOT, check=True)
        build = ROOT / "jobs/target/launcher"
        files = {build / "drover.jar": "lib/drover.jar", ROOT / "jobs/src/licenses": "licenses"}
        for jar in (build / "spark/jars").iterdir():
            if LOCAL_JARS.fullmatch(jar.name):
                files[jar] = f"lib/spark/jars/{jar.name}"
        for name in ("drover", "spark-submit.bash", "jvm.options", "compiler.json"):
            files[ROOT / "submit" / name] = f"submit/{name}"
        files[ROOT / "conf/log4j2.properties"] = "conf/log4j2.properties"
        build_data["force_include"].update({str(file): f"drover/_home/{name}" for file, name in files.items()})
