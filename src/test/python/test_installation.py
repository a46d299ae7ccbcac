"""What a new user meets, each in a process of its own and away from the project."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pyspark
import pytest
from conftest import NO_NEW_ARCHIVE, PROJECT, SEATTLE

pytestmark = pytest.mark.session("own")
ONLY_ONCE = pytest.mark.skipif(pyspark.__version__ < "4", reason="It does not depend on the version of Spark")
MINE = f"import pandas, stpm; print(stpm.mine(pandas.read_csv({str(SEATTLE)!r}), max_length=1))"
FINDING = "temp_max and temp_min are high every year"
HOT_DAY = "date,precipitation,temp_max,temp_min,wind,weather\n2016-01-01,0,35,2,3,sun\n"
ALERT = "1 January 2016: temp_max is"


def run(folder, *words, **environment):
    return subprocess.run(words, cwd=folder, env=os.environ | environment, capture_output=True, text=True)


def test_the_command_mines_and_watches_on_pysparks_jars(tmp_path):
    done = run(tmp_path, shutil.which("stpm"), "mine", SEATTLE, **NO_NEW_ARCHIVE)

    assert (done.returncode, FINDING in done.stdout) == (0, True), done.stderr
    assert f'"spark_version" : "{pyspark.__version__}"' in next(tmp_path.glob("stpm-results/*/run.json")).read_text()

    (tmp_path / "new.csv").write_text(HOT_DAY)
    watched = run(tmp_path, shutil.which("stpm"), "watch", next(tmp_path.glob("stpm-results/*")), "new.csv")

    assert ALERT in watched.stdout, watched.stderr


@ONLY_ONCE
def test_it_installs_from_git_and_starts_a_quiet_session(tmp_path):
    run(tmp_path, sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "new").check_returncode()
    python = tmp_path / "new/bin/python"
    source = f"git+{PROJECT.as_uri()}#subdirectory=src/main/python"
    offline = ("--no-build-isolation", "--no-deps", "--no-index")
    installed = run(tmp_path, python, "-m", "pip", "install", *offline, source, PYTHONPATH="")
    assert installed.returncode == 0, installed.stdout + installed.stderr

    (tmp_path / "new.csv").write_text(HOT_DAY)
    mine = MINE.replace("max_length=1", "progress=False, out='past'")
    watch = "print(stpm.load('past').watch('new.csv', progress=False)['description'][0], stpm)"
    done = run(tmp_path, python, "-c", f"{mine}; {watch}", PYTHONPATH="")

    assert done.stderr == ""
    assert FINDING in done.stdout
    assert ALERT in done.stdout
    assert str(tmp_path / "new") in done.stdout


@ONLY_ONCE
@pytest.mark.parametrize(("version", "fault"), [(None, "java was not found"), ("11.0.2", "is Java 11")])
def test_a_missing_or_unsupported_jdk_is_named_with_the_fix(tmp_path, version, fault):
    programs = tmp_path / "bin"
    programs.mkdir()
    for name in ("bash", "dirname", "readlink"):
        (programs / name).symlink_to(shutil.which(name))
    if version:
        (programs / "java").touch(0o755)
        (programs / "java").write_text(f"#!/bin/sh\necho 'openjdk full version \"{version}\"'")
    no_others = {"PATH": str(programs), "JAVA_HOME": ""}

    for words in (("-c", MINE), ("-m", "stpm", "--version")):
        done = run(tmp_path, sys.executable, *words, **no_others)

        assert done.returncode == 1
        assert done.stderr.endswith(f"{fault}. Install JDK 17, 21 or 25, or set JAVA_HOME to one.\n")


@pytest.mark.skipif(pyspark.__version__ >= "4", reason="Spark 3.5 is the one that is known to fail")
def test_a_spark_that_is_too_old_for_the_jdk_says_so(tmp_path):
    done = run(tmp_path, sys.executable, "-c", MINE, JAVA_HOME=str(PROJECT / "target/platforms/jdk25/lib/jvm"))

    assert done.stderr.endswith("Set JAVA_HOME to JDK 17 or 21.\n")


@ONLY_ONCE
def test_the_example_notebook_runs_and_shows_the_report():
    import nbclient
    import nbformat

    notebook = nbformat.read(PROJECT / "docs/example.ipynb", 4)
    nbclient.execute(notebook, cwd=PROJECT / "docs")
    nbformat.write(notebook, Path(PROJECT, "target/example.ipynb"))

    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("<iframe" in data.get("text/html", "") and "riders is low" in data["text/plain"] for data in shown)
