package io.stpm.findings;

import io.stpm.core.values.EventRuns;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.kernel.SequencesBuilder;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.mining.pattern.Pattern;
import io.stpm.model.series.Scope;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds patterns in a piece of the database with one of their events moved in time. Each event gets
 * a copy for each shift, and all are cut into one block, so a moved pattern is one more pattern for
 * the kernel.
 */
final class MovedEvents {
  private final int[] events;
  private final int copies;
  private final int firstGranule;
  private final long[] borders;
  private final Witnesses witnesses;

  /**
   * Copies and cuts some events of a piece, given ascending.
   *
   * @param borders the first tick of each of the piece's granules, and at last the tick after them
   * @param shifts in ticks; what they move out of the piece is lost
   * @param joined whether instances that touch at a border are one run
   */
  MovedEvents(
      Sequences piece,
      long[] borders,
      int[] events,
      long[] shifts,
      boolean joined,
      SearchSpec search) {
    this.events = events;
    this.borders = borders;
    copies = shifts.length + 1;
    firstGranule = piece.firstGranule();
    List<EventRuns> all = new ArrayList<>();
    for (int event : events) {
      for (int copy = 0; copy < copies; copy++) {
        all.add(runs(piece, event, copy == 0 ? 0 : shifts[copy - 1], all.size(), joined));
      }
    }
    // The copies keep the order of their events, which decides between equal intervals.
    int[] ids = IntStream.range(0, all.size()).toArray();
    Sequences moved = SequencesBuilder.build(new Scope(0, 0, ids), firstGranule, borders, all);
    witnesses = new Witnesses(moved, ids, search);
  }

  private EventRuns runs(Sequences piece, int event, long shift, int id, boolean joined) {
    EventRuns.Builder runs = new EventRuns.Builder(id, piece.to(event) - piece.from(event));
    for (int i = piece.from(event); i < piece.to(event); i++) {
      long from = Math.max(borders[0], piece.start(i) + shift);
      long to = Math.min(borders[borders.length - 1], piece.end(i) + shift);
      if (from < to && joined) {
        runs.add(from, to, id);
      } else if (from < to) {
        runs.addApart(from, to, id);
      }
    }
    return runs.build();
  }

  /** The granules in which an occurrence begins, and does not just go on from the one before. */
  int[] onsets(Pattern pattern) {
    return onsets(pattern, 0, -1);
  }

  /**
   * The onsets of a pattern whose event at the index {@code moved} is moved by one of the shifts.
   */
  int[] onsets(Pattern pattern, int moved, int shift) {
    int[] ids = new int[pattern.length()];
    Arrays.setAll(ids, i -> copies * Arrays.binarySearch(events, pattern.events()[i]));
    ids[moved] += shift + 1;
    IntArrayList onsets = new IntArrayList();
    int[] latest = {-2};
    witnesses.forEach(
        new Pattern(ids, pattern.relations()),
        (granule, witness) -> {
          if (granule > latest[0] + 1 || witness.get().start()[0] > borders[granule]) {
            onsets.add(firstGranule + granule);
          }
          latest[0] = granule;
        });
    return onsets.toIntArray();
  }
}
