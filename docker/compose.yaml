# A standalone cluster of a master and two workers. From the project's root, after `mvn package`:
#   docker compose -f docker/compose.yaml run --build --rm mine
name: stpm

x-node: &node
  build:
    context: ..
    dockerfile: docker/Dockerfile
  # Executors read the input and write the result, so all nodes share the same paths.
  volumes:
    - results:/opt/stpm/results

x-worker: &worker
  <<: *node
  command: /opt/spark/bin/spark-class org.apache.spark.deploy.worker.Worker --cores 2 --memory 2g spark://master:7077
  depends_on: [master]

services:
  master:
    <<: *node
    command: /opt/spark/bin/spark-class org.apache.spark.deploy.master.Master --host master
    ports: ["127.0.0.1:8080:8080"]
  worker-1: *worker
  worker-2: *worker
  mine:
    <<: *node
    profiles: [job]
    depends_on: [worker-1, worker-2]
    # Executors must reach the driver by address, since a one-off container has no service name.
    command:
      - bash
      - -c
      - >-
        /opt/spark/bin/spark-submit --master spark://master:7077 --conf spark.driver.host=$$(hostname -i)
        /opt/stpm/stpm.jar mine /opt/stpm/data-samples/seattle-weather.csv --out /opt/stpm/results/seattle --overwrite

volumes:
  results:
