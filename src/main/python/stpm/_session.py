"""Finds the Spark session that is there, or starts a quiet local one."""

import os
import subprocess
import sys
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark import SparkConf, SparkContext
from pyspark.errors import PySparkRuntimeError
from pyspark.sql import SparkSession

from stpm._errors import RunError
from stpm._install import HOME, JAR, check_java

# What the command sets for a local run, as far as it cannot harm other work in the session.
LOCAL = {
    "spark.master": "local[*]",
    "spark.app.name": "stpm",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.maxResultSize": "0",
    "spark.serializer": "org.apache.spark.serializer.KryoSerializer",
    "spark.kryoserializer.buffer.max": "1g",
    "spark.memory.fraction": "0.45",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.shuffle.partitions": "8",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
}
OLD_HADOOP = "This Spark's Hadoop does not run on Java 23 or later. Set JAVA_HOME to JDK 17 or 21."


def current() -> SparkSession:
    try:
        return SparkSession.active()
    except PySparkRuntimeError:
        pass
    # A context, spark-submit or SPARK_REMOTE has said where to run.
    if SparkContext._active_spark_context is None and not {"PYSPARK_GATEWAY_PORT", "SPARK_REMOTE"} & set(os.environ):
        _start_local()
    return SparkSession.builder.getOrCreate()


def _start_local() -> None:
    conf = SparkConf(loadDefaults=False).setAll(list(LOCAL.items()))
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    try:
        SparkContext(conf=conf, gateway=SparkContext._gateway or _launch_jvm(conf))
    except Py4JJavaError as error:
        # The Hadoop of older Sparks calls this method of Subject, which fails from Java 23 on.
        if "getSubject" in str(error):
            raise RunError(OLD_HADOOP) from None
        raise


def _launch_jvm(conf: SparkConf) -> Any:
    from pyspark.java_gateway import launch_gateway

    check_java()
    options = f'"@{HOME}/conf/jvm-tuning.options" "-Dlog4j2.configurationFile={HOME}/conf/log4j2-quiet.properties"'
    conf.set("spark.driver.extraJavaOptions", f"{options} {os.environ.get('STPM_JAVA_OPTS', '')}")
    conf.set("spark.driver.extraClassPath", os.pathsep.join(filter(None, [str(JAR), os.environ.get("STPM_CLASSPATH")])))
    conf.set("spark.driver.memory", os.environ.get("STPM_MEMORY") or _half_of_memory())
    # The JVM's own warnings pass by any logging.
    streams = {} if "STPM_LOG" in os.environ else {"stderr": subprocess.DEVNULL}
    before = dict(os.environ)
    os.environ.update({"SPARK_LOCAL_IP": "127.0.0.1"} | before)
    try:
        return launch_gateway(conf, streams)  # type: ignore[no-untyped-call]
    except PySparkRuntimeError:
        raise RunError("Spark did not start. Set STPM_LOG=warn to hear why.") from None
    finally:
        os.environ.clear()
        os.environ.update(before)


def _half_of_memory() -> str:
    if not hasattr(os, "sysconf"):
        return "4g"
    return f"{os.sysconf('SC_PAGE_SIZE') * os.sysconf('SC_PHYS_PAGES') // 2 >> 20}m"
