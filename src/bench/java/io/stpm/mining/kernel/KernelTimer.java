package io.stpm.mining.kernel;

import io.stpm.core.Words;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.testing.Case;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Times the kernel alone, on one thread, on a wide CSV of symbols with no time column. The
 * arguments are the file, ticks a granule, period, density, the two distances, seasons and length.
 */
public final class KernelTimer {
  private KernelTimer() {}

  public static void main(String[] args) throws IOException {
    int[] n = Arrays.stream(args, 1, 8).mapToInt(Integer::parseInt).toArray();
    LocalMiner miner =
        new LocalMiner(
            Case.read(Path.of(args[0]), n[0], new Thresholds(n[1], n[2], n[3], n[4], n[5]), n[6]),
            1 << 14);
    for (int repeat = 0; repeat < 3; repeat++) {
      long began = System.nanoTime();
      List<List<Outcome>> rounds = miner.mine();
      double seconds = (double) (System.nanoTime() - began) / 1e9;
      System.out.println(
          Words.decimal(seconds, 3)
              + " s, patterns "
              + rounds.stream()
                  .map(
                      round ->
                          round.stream().mapToLong(outcome -> outcome.tally().patterns()[0]).sum())
                  .toList());
    }
  }
}
