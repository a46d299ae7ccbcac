"""Calls the jar through its data source, in a session of Spark Connect. Every path is the server's."""

import json
import re
import time
import uuid
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession

from stpm import _engine
from stpm._engine import Data, Progress, Request
from stpm._errors import InputError, RunError
from stpm._install import JAR
from stpm._options import Settings

# The server names the class of what was thrown, and may add its stack trace.
THROWN = re.compile(r"(?:\(([\w.$]+)\) )?(.*?)\s*(?:JVM stacktrace:.*)?", re.DOTALL)
OF_THE_CALL = {"io.stpm.StpmException", "io.stpm.core.Refusal"}
SECONDS_BETWEEN_CANCELS = 0.2


@contextmanager
def _own_errors() -> Iterator[None]:
    try:
        yield
    except PySparkException as error:
        match = THROWN.fullmatch(str(error))
        kind, message = match.groups() if match else (None, str(error))
        if re.search(r"DATA_SOURCE_NOT_FOUND.*: stpm\b", message):
            message = f"The Connect server lacks stpm's jar. Start it with --jars, and a copy of {JAR}."
        raise (InputError if kind in OF_THE_CALL else RunError)(message) from None


@dataclass(frozen=True)
class ConnectEngine:
    spark: SparkSession
    is_local = False

    def mine(self, data: Data, request: Request, progress: Progress) -> "StoredTables":
        name = f"stpm_{time.strftime('%Y%m%d_%H%M%S', time.gmtime())}_{uuid.uuid4().hex[:8]}"
        folder = request.out or f"stpm-results/{name}"
        with self.options_for(data, request.settings, "mine") as options:
            self.fill(folder, options | ({"config": request.config} if request.config else {}), progress)
        return self.load(folder)

    @contextmanager
    def options_for(self, data: Data, settings: Settings, verb: str) -> Iterator[dict[str, str]]:
        """The source's options that say to mine or to watch some data."""
        options = {flag: json.dumps(texts) for flag, texts in settings.items() if texts}
        with ExitStack() as stack:
            if isinstance(data, list):
                options |= {"input": json.dumps(data)} if data else {}
            elif isinstance(data, dict):
                options[verb] = json.dumps({key: stack.enter_context(self.view(frame)) for key, frame in data.items()})
            else:
                options[verb] = stack.enter_context(self.view(data))
            yield options

    @contextmanager
    def view(self, frame: DataFrame, progress: Progress | None = None) -> Iterator[str]:
        """The name of a view of the frame. The server resolves it once, which may be long work."""
        name = f"stpm_{uuid.uuid4().hex}"
        self._wait_for(lambda tag: frame.createTempView(name), progress or Progress(False))
        try:
            yield name
        finally:
            self.spark.catalog.dropTempView(name)

    def load(self, folder: str) -> "StoredTables":
        return StoredTables(self, folder)

    def fill(self, folder: str, options: Mapping[str, str], progress: Progress) -> None:
        source = self.spark.read.format("stpm")
        self._wait_for(lambda tag: source.options(**options, request=tag, table="run").load(folder).collect(), progress)

    def _wait_for(self, call: Callable[[str], object], progress: Progress) -> None:
        """The server tells nothing of its stages, so progress is the time gone by. An interrupt cancels the call."""
        tag = f"stpm-{uuid.uuid4()}"

        def work() -> None:
            self.spark.addTag(tag)
            call(tag)

        began = time.monotonic()
        progress.write("")
        with ThreadPoolExecutor(1) as pool, _own_errors():
            done = pool.submit(work)
            try:
                while wait([done], _engine.QUIET_SECONDS).not_done:
                    progress.write(f"Working on the server, for {time.monotonic() - began:.0f} s\n")
            except KeyboardInterrupt:
                while wait([done], SECONDS_BETWEEN_CANCELS).not_done:
                    self.spark.interruptTag(tag)
                raise
            done.result()


@dataclass(frozen=True)
class StoredTables:
    """A result folder, as the data source reads it."""

    engine: ConnectEngine
    folder: str

    def table(self, name: str, subfolder: str = "") -> DataFrame:
        table = self.engine.spark.read.format("stpm").option("table", name).load(self.folder + subfolder)
        with _own_errors():
            _ = table.schema  # Or a fault would only show when it is used.
        return table

    def patterns_of(self, cycle: str) -> DataFrame:
        if cycle == str(json.loads(self.run_json())["settings"]["cycle"]).split(",")[0]:
            return self.table("patterns")
        return self.table("patterns", "/spells" if cycle == "spells" else f"/cycle-{cycle}")

    @contextmanager
    def alerts(self, data: Data, options: Settings, progress: Progress) -> Iterator[DataFrame]:
        spark = self.engine.spark
        with self.engine.options_for(data, options, "watch") as given:
            found = spark.read.format("stpm").options(**given, table="alerts").load(self.folder)
            with self.engine.view(found, progress) as name:
                yield spark.table(name)

    def run_json(self) -> str:
        return str(self.table("run").collect()[0][0])

    def report_html(self) -> str:
        return str(self.table("report").collect()[0][0])

    def save(self, folder: str, overwrite: bool, progress: Progress) -> None:
        self.engine.fill(folder, {"copy": self.folder, "overwrite": str(overwrite).lower()}, progress)

    def close(self) -> None:
        """The server caches nothing for it."""
