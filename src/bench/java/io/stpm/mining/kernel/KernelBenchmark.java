package io.stpm.mining.kernel;

import io.stpm.core.settings.Choices.Pruning;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import io.stpm.testing.Case;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The kernel on one thread, on each shape of data, with the packing that it chooses and with
 * scanning forced.
 */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 6, time = 1)
@Fork(1)
public class KernelBenchmark {
  /** Series, granules, ticks a granule, the mean ticks of a run, and the longest pattern. */
  @Param({
    "wide:400,640,3,3,2",
    "long:12,200000,3,3,3",
    "hourly:16,1461,24,8,3",
    "flickering:3,365,600,1,3"
  })
  public String shape;

  @Param({"CHOSEN", "SCAN"})
  public LocalMiner.Packing packing;

  private LocalMiner miner;

  @Setup
  public void prepare() {
    int[] size =
        Arrays.stream(shape.substring(shape.indexOf(':') + 1).split(",", -1))
            .mapToInt(Integer::parseInt)
            .toArray();
    SplittableRandom random = new SplittableRandom(1);
    String[][] symbols = new String[size[0]][size[1] * size[2]];
    List<String> alphabet = List.of("a", "b", "c", "d");
    for (int series = 0; series < symbols.length; series++) {
      for (int tick = 0; tick < symbols[series].length; tick++) {
        // Each series has a phase of its own, in which "d" takes the place of "a".
        int lowest = (tick / size[2] + 7 * series) % 60 < 15 ? 1 : 0;
        symbols[series][tick] =
            tick == 0 || random.nextInt(size[3]) == 0
                ? alphabet.get(lowest + random.nextInt(3))
                : symbols[series][tick - 1];
      }
    }
    List<String> names = IntStream.range(0, size[0]).mapToObj(series -> "s" + series).toList();
    miner =
        new LocalMiner(
            new Case(
                names,
                symbols,
                size[2],
                new Thresholds(2, 6, 30, 70, 5),
                new Tolerance(0, 1),
                size[4]),
            1 << 14);
  }

  @Benchmark
  public List<List<Outcome>> mine() {
    return miner.mine(miner.search(List.of(Pruning.values()), 1_000_000), packing, false, 1 << 24);
  }
}
