package io.stpm.model.series;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.stpm.core.spark.Shared;
import io.stpm.core.values.DenseValues;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Tracks.Track;
import io.stpm.model.stats.Samples;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import scala.Tuple2;

/**
 * Tells in a task whether a series is tested, as numbers or as states, and makes its tracks. That
 * takes only a sketch of it: its first few distinct values.
 *
 * @param sketches by id, for series that lie in several pieces
 * @param hints by the name of a field
 * @param fullSlot for intervals, the ticks of a slot; 0 for readings, whose slots count only the
 *     ticks that have one
 */
record TrackMaker(
    Shared<Adjustments> how,
    Shared<Map<Integer, DenseValues>> sketches,
    Map<String, FieldNames.Hint> hints,
    Shared<Axis> axis,
    double fullSlot)
    implements Serializable {
  /** A series with more states is more like free text. */
  private static final int MOST_STATES = 24;

  private static final Set<String> ACTIVE = Set.of("1", "on", "true", "yes", "y", "open");

  /** The symbols that a series' sketch gives, and whether they are tested as states. */
  record Kind(Alphabet alphabet, boolean ofStates) {}

  /**
   * The distinct values of some pieces of one series until they are too many for states, and their
   * extremes.
   */
  static DenseValues sketch(TickValues... pieces) {
    DoubleArrayList seen = new DoubleArrayList();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (TickValues piece : pieces) {
      double[] values = piece.values();
      least = Math.min(least, Samples.min(values));
      most = Math.max(most, Samples.max(values));
      for (int i = 0; i < values.length && seen.size() <= MOST_STATES; i++) {
        if (!Double.isNaN(values[i])
            && (i == 0 || values[i] != values[i - 1])
            && !seen.contains(values[i])) {
          seen.add(values[i]);
        }
      }
    }
    seen.add(least);
    seen.add(most);
    return new DenseValues(pieces[0].series(), 0, Samples.sorted(seen.toDoubleArray()));
  }

  /** How many slots the series that lie in pieces have in all. */
  long slotsOfPieces() {
    return (long) sketches.value().size() * axis.value().times().length;
  }

  boolean mayBeUntested(Field field) {
    return hints.containsKey(field.name()) || field.dictionary().size() > MOST_STATES;
  }

  /**
   * A series' kind; empty for a flag, an error bar, a direction or free text, unless the settings
   * ask for it.
   */
  Optional<Kind> kindOf(TickValues piece) {
    int id = piece.series();
    Adjustments asked = how.value();
    Field field = asked.ids().fieldOf(id);
    DenseValues sketch = requireNonNullElseGet(sketches.value().get(id), () -> sketch(piece));
    Alphabet alphabet = requireNonNull(asked.fit(sketch).alphabet());
    int symbols = alphabet.symbols().size();
    boolean transformed = asked.transformOf(id).changesValues();
    boolean measured =
        switch (hints.getOrDefault(field.name(), FieldNames.Hint.NONE)) {
          case NONE -> true;
          case QUALITY -> alphabet.binned();
          case PRECISION -> false;
          case DIRECTION -> !couldBeDegrees(sketch.values());
        };
    boolean wanted = measured || transformed || asked.isSpells(id);
    boolean tested = field.isText() ? measured && symbols <= MOST_STATES : wanted;
    // Text, two whole numbers and bins that the user has named are states.
    boolean named = alphabet.hasOwnNames() || (!alphabet.binned() && symbols == 2);
    boolean ofStates = field.isText() || (named && symbols <= MOST_STATES && !transformed);
    return tested ? Optional.of(new Kind(alphabet, ofStates)) : Optional.empty();
  }

  /** Whether a series' extremes are those of degrees. Winds seldom keep to the first quadrant. */
  private static boolean couldBeDegrees(double[] sorted) {
    return sorted[0] >= 0 && sorted[sorted.length - 1] > 90 && sorted[sorted.length - 1] <= 360;
  }

  private SlotSums sums(TickValues piece, Kind kind) {
    return SlotSums.of(piece, axis.value(), kind.ofStates ? kind.alphabet : null);
  }

  /** The sums of a piece by its series' id, unless the series is not tested. */
  Iterator<Tuple2<Integer, SlotSums>> sumsById(TickValues piece) {
    return kindOf(piece).map(kind -> new Tuple2<>(piece.series(), sums(piece, kind))).stream()
        .iterator();
  }

  /** The tracks of a series whose pieces are all here. */
  List<Track> tracks(List<TickValues> pieces) {
    TickValues first = pieces.get(0);
    Kind kind = kindOf(first).orElse(null);
    if (kind == null) {
      return List.of();
    }
    // Most series have a number in each of their slots, and so are their own signal.
    if (!kind.ofStates
        && first instanceof DenseValues dense
        && pieces.size() == 1
        && axis.value().width() == 1
        && Double.isFinite(Samples.dot(dense.values(), dense.values()))) {
      int slot = axis.value().slot(dense.firstTick());
      double[] times = Arrays.copyOfRange(axis.value().times(), slot, slot + dense.size());
      return List.of(ofNumbers(first.series(), kind, new Signal(times, dense.values())));
    }
    Stream<SlotSums> each = pieces.stream().map(piece -> sums(piece, kind));
    return tracks(first.series(), kind, each.reduce(SlotSums::merge).orElseThrow());
  }

  /** The tracks of a series in pieces, from the sums of all of them. */
  List<Track> tracks(int id, SlotSums sums) {
    return tracks(id, kindOf(requireNonNull(sketches.value().get(id))).orElseThrow(), sums);
  }

  private Subject subject(int id, String symbol, String otherSymbol) {
    SeriesIds ids = how.value().ids();
    return new Subject(ids.name(id), ids.fieldOf(id).name(), symbol, otherSymbol);
  }

  private Track ofNumbers(int id, Kind kind, Signal signal) {
    boolean binned = kind.alphabet.binned() && !kind.alphabet.hasOwnNames();
    return new Track(id, subject(id, "", ""), signal, binned);
  }

  private List<Track> tracks(int id, Kind kind, SlotSums own) {
    if (!kind.ofStates) {
      return own.signal(0, axis.value()).map(one -> ofNumbers(id, kind, one)).stream().toList();
    }
    SlotSums sums = fullSlot > 0 ? own.overAll(axis.value(), fullSlot) : own;
    List<String> symbols = kind.alphabet.symbols();
    // Of two states, one tells all.
    boolean two = symbols.size() == 2 && fullSlot == 0;
    IntStream told = two ? IntStream.of(active(symbols, sums)) : IntStream.range(0, symbols.size());
    List<Track> tracks = new ArrayList<>();
    for (int state : told.toArray()) {
      Subject subject = subject(id, symbols.get(state), two ? symbols.get(1 - state) : "");
      sums.signal(state, axis.value())
          .ifPresent(one -> tracks.add(new Track(id, subject, one, false)));
    }
    return tracks;
  }

  /** The one of two states that means "on", or else the rarer. */
  private static int active(List<String> symbols, SlotSums sums) {
    return IntStream.of(1, 0)
        .filter(symbol -> ACTIVE.contains(symbols.get(symbol).toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElseGet(() -> Samples.mean(sums.sums()[0]) < Samples.mean(sums.sums()[1]) ? 0 : 1);
  }
}
