"""Calls the jar through py4j, in a classic session."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from py4j.java_gateway import JavaClass
from py4j.protocol import Py4JJavaError
from pyspark.sql import DataFrame, SparkSession

from stpm._engine import Data, Progress, Request
from stpm._errors import InputError, RunError, StpmError
from stpm._install import JAR
from stpm._options import Settings, renamed

OLDEST_JAVA = 17
STATUS_OF_A_FAULT_IN_THE_CALL = 2
POLL_SECONDS = 0.1
# Of the settings, these say that the inputs are not paths.
NOT_FILES = {"table", "jdbc"}


class ClassicEngine:
    def __init__(self, spark: SparkSession) -> None:
        self.spark = spark
        self._jvm: Any = spark._jvm
        self._add_jar()

    def _add_jar(self) -> None:
        """Spark's own ADD JAR would load it a second time, in a loader that py4j does not see."""
        java = self._jvm.java.lang.System.getProperty("java.specification.version")
        if float(java) < OLDEST_JAVA or self.spark.version < "3.5":
            raise RunError(
                f"stpm needs Spark 3.5 or later on JDK {OLDEST_JAVA} or later, but this session runs Spark "
                f"{self.spark.version} on Java {java}. Install JDK 17 or 21, set JAVA_HOME to it, and restart Python."
            )
        if not self._has_jar():
            loader = self._jvm.java.lang.Thread.currentThread().getContextClassLoader()
            if self._jvm.java.lang.Class.forName("org.apache.spark.util.MutableURLClassLoader").isInstance(loader):
                loader.addURL(self._jvm.java.io.File(str(JAR)).toURI().toURL())
            if not self._has_jar():
                raise RunError(f"This session cannot load stpm's jar. Start it with --jars {JAR}, or as a library.")
        if not self.is_local and not self._is_shipped():
            self.spark._jsc.addJar(str(JAR))

    def _has_jar(self) -> bool:
        return isinstance(self._jvm.io.stpm.app.cli.PythonCall, JavaClass)

    def _is_shipped(self) -> bool:
        """Whether whoever put a jar on the driver has given it to the executors."""
        source = (
            self._jvm.io.stpm.app.cli.PythonCall._java_lang_class.getProtectionDomain().getCodeSource().getLocation()
        )
        listed = self.spark._jsc.sc().listJars().mkString("\n").splitlines()
        return self._jvm.java.io.File(source.toURI()).getPath() != str(JAR) or any(
            jar.endswith(f"/{JAR.name}") for jar in listed
        )

    @property
    def is_local(self) -> bool:
        return bool(self.spark._jsc.isLocal())

    def mine(self, data: Data, request: Request, progress: Progress) -> "JvmTables":
        out = request.out and self.path(request.out)
        config = request.config and self.path(request.config)
        mined = self.run_on(data, request.settings, lambda call, settings: call.mine(settings, config, out), progress)
        return JvmTables(self, mined, out)

    def run_on(self, data: Data, settings: Settings, ask: Callable[[Any, Settings], None], progress: Progress) -> Any:
        """The outcome of what `ask` requests of some data. It gets the settings as the JVM names the inputs."""

        def start(call: Any) -> None:
            if isinstance(data, list):
                are_files = NOT_FILES.isdisjoint(settings.get("source", []))
                paths = {name: self.path(name) if are_files else name for name in data}
                ask(call, renamed(settings, paths))
                call.startOnPaths([paths[name] for name in data])
            elif isinstance(data, dict):
                ask(call, settings)
                call.startOnFrames(list(data), [frame._jdf for frame in data.values()])
            else:
                ask(call, settings)
                call.startOnFrame(data._jdf)

        return self.run(start, progress)

    def load(self, folder: str) -> "JvmTables":
        path = self.path(folder)
        with self.own_errors():
            return JvmTables(self, self._jvm.io.stpm.Result.load(self.spark._jsparkSession, path), path)

    def path(self, written: str) -> str:
        """The JVM stays in the folder in which it started, wherever Python has gone since."""
        is_default_local = self.spark._jsc.hadoopConfiguration().get("fs.defaultFS").startswith("file:")
        has_scheme = ":/" in written or written.lower().startswith("jdbc:")
        return os.path.abspath(os.path.expanduser(written)) if is_default_local and not has_scheme else written

    def run(self, start: Callable[[Any], None], progress: Progress) -> Any:
        """The result of a call that this starts. An interrupt cancels its jobs."""
        call = self._new_call()
        try:
            with self.own_errors(call):
                start(call)
            with _plain_interrupts():
                while not call.hasEnded():
                    progress.write(call.progress())
                    time.sleep(POLL_SECONDS)
        except KeyboardInterrupt:
            call.cancel()
            raise
        progress.write(call.progress())
        if call.thrown() is not None:
            raise _error(call, call.thrown())
        return call.result()

    def _new_call(self) -> Any:
        rewrites_line = sys.stderr.isatty() or "ipykernel" in sys.modules
        return self._jvm.io.stpm.app.cli.PythonCall(self.spark._jsparkSession, rewrites_line)

    @contextmanager
    def own_errors(self, call: Any = None) -> Iterator[None]:
        try:
            yield
        except Py4JJavaError as error:
            raise _error(call or self._new_call(), error.java_exception) from None


@contextmanager
def _plain_interrupts() -> Iterator[None]:
    """PySpark's handler of Ctrl-C calls the JVM, which fails if the signal comes within another such call."""
    handler = signal.getsignal(signal.SIGINT)
    is_pysparks = getattr(handler, "__module__", "").startswith("pyspark")
    if not is_pysparks or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _error(call: Any, thrown: Any) -> StpmError:
    """The call knows which passwords to hide."""
    status, message, trace = call.describe(thrown)
    if "STPM_LOG" in os.environ:
        print(trace, file=sys.stderr)
    return InputError(message) if status == STATUS_OF_A_FAULT_IN_THE_CALL else RunError(message)


@dataclass(frozen=True)
class JvmTables:
    """Around an io.stpm.Result."""

    engine: ClassicEngine
    result: Any
    folder: str | None

    def table(self, name: str) -> DataFrame:
        with self.engine.own_errors():
            return DataFrame(getattr(self.result, "highlights" if name == "findings" else name)(), self.engine.spark)

    def patterns_of(self, cycle: str) -> DataFrame:
        with self.engine.own_errors():
            return DataFrame(self.result.patterns(cycle), self.engine.spark)

    @contextmanager
    def alerts(self, data: Data, options: Settings, progress: Progress) -> Iterator[DataFrame]:
        found = self.engine.run_on(data, options, lambda call, given: call.watch(given, self.result), progress)
        yield DataFrame(found, self.engine.spark)

    def run_json(self) -> str:
        return str(self.result.runJson())

    def report_html(self) -> str:
        with self.engine.own_errors():
            return str(self.result.reportHtml())

    def save(self, folder: str, overwrite: bool, progress: Progress) -> None:
        self.engine.run(lambda call: call.save(self.result, self.engine.path(folder), overwrite), progress)

    def close(self) -> None:
        self.result.close()
