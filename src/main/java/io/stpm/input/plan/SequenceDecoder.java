package io.stpm.input.plan;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Runs;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.InputPlan.SequenceRows;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Places;
import io.stpm.input.table.TextCells;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** Turns the paper's rows of start, end (inclusive), series-symbol and granule into runs. */
public record SequenceDecoder(Chunks.Shared<SeriesIds> ids, Ticks.Lanes lanes, Places places)
    implements Serializable {
  public Iterator<TickValues> decode(Chunk chunk) {
    TextCells events = chunk.column(SequenceRows.EVENT).texts();
    double[] starts = chunk.column(SequenceRows.START).numbers(DecimalMark.POINT);
    double[] ends = chunk.column(SequenceRows.END).numbers(DecimalMark.POINT);
    double[] granules = chunk.column(SequenceRows.GRANULE).numbers(DecimalMark.POINT);
    Map<Integer, Runs.Builder> runs = new HashMap<>();
    for (int row = 0; row < chunk.rows(); row++) {
      String event = events.text(row);
      double length = ends[row] - starts[row] + 1;
      if (event.isEmpty() && Double.isNaN(starts[row])) {
        continue;
      }
      if (event.isEmpty() || !(length >= 1 && length < Integer.MAX_VALUE && granules[row] >= 0)) {
        String expected = "start,end,series-symbol,granule, ending at or after the start";
        throw Refusal.of(
            "%s: expected %s. Mend or remove the row.", places.of(chunk, row), expected);
      }
      int hyphen = event.lastIndexOf('-');
      int series = ids.value().indexOfField(event.substring(0, hyphen));
      if (series >= 0) {
        long first = ((long) granules[row]) * lanes.width() + lanes.tick((long) starts[row]);
        double symbol = ids.value().fieldOf(series).indexOf(event.substring(hyphen + 1));
        runs.computeIfAbsent(series, id -> new Runs.Builder(id, 16))
            .addApart(first, first + (long) length, symbol);
      }
    }
    return Lazily.map(runs.values().iterator(), Runs.Builder::build);
  }
}
