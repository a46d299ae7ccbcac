# From the project's root, after `mvn package`:
#   docker build -f docker/Dockerfile -t stpm .
ARG SPARK_TAG=4.0.0-scala2.13-java17-ubuntu
FROM spark:${SPARK_TAG}

COPY target/stpm.jar /opt/stpm/stpm.jar
COPY data-samples /opt/stpm/data-samples
# A new volume takes its owner from the folder that it is mounted on.
USER root
RUN install -d -o spark -g spark /opt/stpm/results

# The base image's user, by number, so that Kubernetes can tell that it is not root. Its entry point,
# which starts drivers and executors there, stays.
USER 185
