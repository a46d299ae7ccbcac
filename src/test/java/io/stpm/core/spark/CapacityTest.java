package io.stpm.core.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class CapacityTest {
  private static final long GIGABYTE = 1L << 30;

  @Test
  void tasksFollowTheWorkSoThatAClusterCanGrow() {
    SparkConf dynamic =
        new SparkConf(false)
            .set("spark.dynamicAllocation.enabled", "true")
            .set("spark.dynamicAllocation.maxExecutors", "50");
    Capacity oneExecutor = Capacity.ofCluster(dynamic, 4, 8 * GIGABYTE, 4);

    assertThat(oneExecutor.partitions(1000)).isEqualTo(1);
    assertThat(oneExecutor.partitions(1 << 20)).isEqualTo(4);
    assertThat(oneExecutor.partitions(100 << 20)).isEqualTo(100);
    assertThat(oneExecutor.partitions(400 << 20)).isEqualTo(200);
    assertThat(Capacity.ofCluster(new SparkConf(false), 4, 8 * GIGABYTE, 4).partitions(32 << 20))
        .isEqualTo(16);
  }

  @Test
  void aTaskGetsItsShareOfTheHeap() {
    assertThat(Capacity.ofCluster(new SparkConf(false), 64, 32 * GIGABYTE, 16).bytesPerTask())
        .isEqualTo(2 * GIGABYTE);
    assertThat(
            Capacity.ofCluster(
                    new SparkConf(false).set("spark.task.cpus", "4"), 64, 32 * GIGABYTE, 16)
                .bytesPerTask())
        .isEqualTo(8 * GIGABYTE);
  }
}
