package io.stpm.core.values;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The event of every tick from the first on: 2 bytes a tick, for readings that keep changing.
 *
 * @param codes each event less {@code firstEvent}, plus 1; 0 for no reading
 */
public record EventTicks(int series, int firstEvent, long firstTick, char[] codes)
    implements Events {
  @Override
  public long endTick() {
    return firstTick + codes.length;
  }

  /** The part that lies in the ticks [from, to), which must not be empty. */
  public EventTicks clip(long from, long to) {
    long first = Math.max(from, firstTick);
    int end = (int) (Math.min(to, endTick()) - firstTick);
    char[] part = Arrays.copyOfRange(codes, (int) (first - firstTick), end);
    return new EventTicks(series, firstEvent, first, part);
  }

  public boolean isEmpty() {
    return IntStream.range(0, codes.length).allMatch(tick -> codes[tick] == 0);
  }

  @Override
  public EventRuns runs() {
    EventRuns.Builder runs = new EventRuns.Builder(series, codes.length / 4);
    for (int from = 0, to = 0; from < codes.length; from = to) {
      while (to < codes.length && codes[to] == codes[from]) {
        to++;
      }
      if (codes[from] != 0) {
        runs.addApart(firstTick + from, firstTick + to, firstEvent + codes[from] - 1);
      }
    }
    return runs.build();
  }
}
