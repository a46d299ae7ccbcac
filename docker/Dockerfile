# From the project's root, after `mvn package`:
#   docker build -f docker/Dockerfile -t stpm .
# BASE may be any image with Spark in /opt/spark, the user 185, and Spark's entry point for Kubernetes.
# For another Spark, also set the version in docker/pom.xml to that of its Hadoop.
ARG SPARK_TAG=4.3.0-scala2.13-java17-ubuntu
ARG BASE=spark:${SPARK_TAG}

# With no registry, give `--build-context connectors=DIR`, where `mvn -f docker -Djars=DIR/jars` has filled DIR.
FROM maven:3-eclipse-temurin-17 AS connectors
COPY docker/pom.xml /pom.xml
RUN mvn -B -q -f /pom.xml -Djars=/jars

FROM ${BASE}
COPY --from=connectors /jars /opt/spark/jars
COPY target/stpm.jar /opt/stpm/stpm.jar
COPY conf/log4j2-cluster.properties /opt/stpm/
COPY data-samples /opt/stpm/data-samples
# A new volume takes its owner from the folder that it is mounted on.
USER root
RUN install -d -o 185 -g 185 /opt/stpm/results

# The base image's user, by number, so that Kubernetes can tell that it is not root. Its entry point,
# which starts drivers and executors there, stays.
USER 185
