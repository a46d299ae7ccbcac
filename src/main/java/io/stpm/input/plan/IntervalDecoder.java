package io.stpm.input.plan;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Runs;
import io.stpm.core.values.TickValues;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/**
 * Turns rows of start, end (exclusive), series and symbol into runs. An interval holds every tick
 * that it touches.
 */
public record IntervalDecoder(RowDecoder rows, StampReader start, StampReader end, Ticks ticks)
    implements Serializable {
  public Iterator<TickValues> decode(Chunk chunk) {
    int[] series = rows.series(chunk);
    double[] symbols = rows.values(chunk, series, 0);
    long[] starts = start.stamps(chunk);
    long[] ends = end.stamps(chunk);
    Map<Integer, Runs.Builder> runs = new HashMap<>();
    for (int row = 0; row < series.length; row++) {
      if (Double.isNaN(symbols[row]) || starts[row] == WrittenTimes.BLANK) {
        continue;
      }
      if (ends[row] <= starts[row]) {
        throw refusal(
            chunk, row, "does not end after its start. Ends are exclusive; mend or remove the row");
      }
      long from = ticks.tick(starts[row]);
      long to = ticks.tick(ends[row] - 1) + 1;
      if (to - from > Integer.MAX_VALUE) {
        throw refusal(chunk, row, "is longer than 2 billion ticks. Use a longer --step");
      }
      runs.computeIfAbsent(series[row], id -> new Runs.Builder(id, 16))
          .addApart(from, to, symbols[row]);
    }
    return Lazily.map(runs.values().iterator(), Runs.Builder::build);
  }

  private Refusal refusal(Chunk chunk, int row, String fault) {
    return Refusal.of("%s: the interval %s.", start.places().of(chunk, row), fault);
  }
}
