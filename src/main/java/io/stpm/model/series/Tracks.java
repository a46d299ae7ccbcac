package io.stpm.model.series;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Lazily;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.Transform;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.stats.Samples;
import io.stpm.model.symbol.Alphabet;
import io.stpm.model.symbol.Catalog;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Turns the values of a run into tracks, on the executors, as often as they are needed. */
public final class Tracks {
  /** A series with more states is more like free text. */
  private static final int MOST_STATES = 24;

  private static final Set<String> ACTIVE = Set.of("1", "on", "true", "yes", "y", "open");

  /** Indexes into the catalog: the series wanted, and those that the settings transform. */
  @DefaultSerializer(RecordSerializer.class)
  record Choice(int[] told, int[] counters, int[] transformed) implements Serializable {}

  private final Workspace workspace;
  private final InputPlan plan;
  private final SeriesValues values;
  private final Broadcast<Catalog> catalog;
  private final Broadcast<Axis> axis;
  private final Adjustments adjustments;
  private final Map<String, FieldNames.Hint> hints;

  /** Those into which series in pieces are brought together, the same each time. */
  private final int partitions;

  /** The values are as they were read; the catalog is that of their symbols. */
  public Tracks(
      Workspace workspace,
      InputPlan plan,
      SeriesValues values,
      Broadcast<Catalog> catalog,
      Settings settings,
      Axis axis) {
    this.workspace = workspace;
    this.plan = plan;
    this.values = values;
    this.catalog = catalog;
    this.axis = workspace.broadcast(axis);
    adjustments = Adjustments.of(plan, settings);
    hints = settings.isGiven(Options.SERIES) ? Map.of() : FieldNames.hints(plan.series().fields());
    partitions = workspace.partitions(Math.max(plan.size(), slots()));
  }

  public Broadcast<Axis> axis() {
    return axis;
  }

  /** That of the values as they were read. */
  public Broadcast<Catalog> catalog() {
    return catalog;
  }

  public TickTimes times() {
    return TickTimes.of(plan);
  }

  /** By how many ticks a series is later in patterns than in its tracks. */
  public long lagOf(Catalog.Series series) {
    return adjustments.lagOf(series.name(), series.field());
  }

  private long slots() {
    return (long) catalog.value().series().size() * axis.value().times().length;
  }

  private boolean isTested(Catalog.Series series) {
    Alphabet alphabet = series.alphabet();
    if (adjustments.transformOf(series) == Transform.RESIDUAL
        || (!series.text() && adjustments.isSpells(series.name(), series.field()))) {
      return true;
    }
    return !(series.text() && series.events() > MOST_STATES)
        && switch (hints.getOrDefault(series.field(), FieldNames.Hint.NONE)) {
          case NONE -> true;
          case QUALITY -> alphabet.binned();
          case PRECISION -> false;
          case DIRECTION -> !couldBeDegrees(alphabet.cuts());
        };
  }

  /** Two thirds of the winds seldom blow from within the first quadrant. */
  private static boolean couldBeDegrees(double[] cuts) {
    return cuts.length > 0
        && cuts[0] >= 0
        && cuts[cuts.length - 1] > 90
        && cuts[cuts.length - 1] <= 360;
  }

  /** The fields of which some series have no tracks. */
  public List<String> untested() {
    return catalog.value().series().stream()
        .filter(series -> !isTested(series))
        .map(Catalog.Series::field)
        .distinct()
        .toList();
  }

  /** Every series in one piece, in the partition of its tracks. */
  public JavaRDD<TickValues> whole() {
    return values.whole(partitions);
  }

  /** For what has been made of {@link #whole}, series by series. */
  public SeriesValues asValues(JavaRDD<TickValues> changed) {
    return new SeriesValues(
        changed, values.areWhole() ? values.grouping() : SeriesValues.Grouping.SERIES);
  }

  /** The tracks of the series whose names pass a test. */
  public JavaRDD<Track> of(Predicate<String> wanted) {
    List<Catalog.Series> all = catalog.value().series();

    Broadcast<Choice> choice =
        workspace.broadcast(
            new Choice(
                where(all, series -> wanted.test(series.name()) && isTested(series)),
                where(all, series -> adjustments.transformOf(series) == Transform.DIFFERENCE),
                where(all, series -> adjustments.transformOf(series).changesValues())));
    Maker maker = new Maker(catalog, axis, choice, ticksOfFullSlot());
    return sums(values.only(maker::wants).pieces(), maker)
        .flatMap(series -> maker.tracks(series._1(), series._2()).iterator());
  }

  /**
   * Of a series in pieces, whichever is smaller travels: a few long intervals, or the sums of many
   * values.
   */
  private JavaPairRDD<Integer, SlotSums> sums(JavaRDD<TickValues> pieces, Maker maker) {
    if (values.areWhole()) {
      return pieces.mapToPair(maker::sums);
    }
    if (plan.size() >= slots()) {
      return ByKey.reduce(pieces.mapToPair(maker::sums), SlotSums::merge, partitions);
    }
    return ByKey.group(pieces.keyBy(TickValues::series), partitions)
        .mapToPair(
            series ->
                Lazily.stream(series._2().iterator())
                    .map(maker::sums)
                    .reduce((one, other) -> new Tuple2<>(one._1(), one._2().merge(other._2())))
                    .orElseThrow());
  }

  private static int[] where(List<Catalog.Series> all, Predicate<Catalog.Series> test) {
    return IntStream.range(0, all.size()).filter(i -> test.test(all.get(i))).toArray();
  }

  /** 0 for readings, whose slots count only the ticks that have one. */
  private double ticksOfFullSlot() {
    return plan.roles().layout().isAlwaysObserved()
        ? (double) axis.value().width() / (double) plan.range().ticks().unit()
        : 0;
  }

  private record Maker(
      Broadcast<Catalog> catalog, Broadcast<Axis> axis, Broadcast<Choice> choice, double fullSlot)
      implements Serializable {

    boolean wants(int id) {
      return catalog.value().hasInput(id)
          && has(choice.value().told, catalog.value().indexOfInput(id));
    }

    private static boolean has(int[] sorted, int index) {
      return Arrays.binarySearch(sorted, index) >= 0;
    }

    /** Text, two whole numbers and bins that the user has named are states. */
    private boolean hasStates(int index) {
      Catalog.Series series = catalog.value().series().get(index);
      Alphabet alphabet = series.alphabet();
      boolean named = alphabet.hasOwnNames() || (!alphabet.binned() && series.events() == 2);
      return series.text()
          || (named && series.events() <= MOST_STATES && !has(choice.value().transformed, index));
    }

    Tuple2<Integer, SlotSums> sums(TickValues piece) {
      int index = catalog.value().indexOfInput(piece.series());
      Alphabet alphabet = catalog.value().series().get(index).alphabet();
      return new Tuple2<>(
          piece.series(), SlotSums.of(piece, axis.value(), hasStates(index) ? alphabet : null));
    }

    List<Track> tracks(int id, SlotSums sums) {
      int index = catalog.value().indexOfInput(id);
      Catalog.Series series = catalog.value().series().get(index);
      if (hasStates(index)) {
        return ofStates(id, series, fullSlot > 0 ? sums.overAll(axis.value(), fullSlot) : sums);
      }
      Subject subject = new Subject(series.name(), series.field(), "", "");
      return sums.signal(0, axis.value()).stream()
          .map(signal -> new Track(id, subject, signal, has(choice.value().counters, index)))
          .toList();
    }

    /** Of two states, one tells all: the one that means "on", or else the rarer. */
    private List<Track> ofStates(int id, Catalog.Series series, SlotSums sums) {
      List<String> symbols = series.alphabet().symbols();
      boolean two = symbols.size() == 2 && fullSlot == 0;
      List<Track> tracks = new ArrayList<>();
      for (int symbol = 0; symbol < symbols.size(); symbol++) {
        if (!two || symbol == active(symbols, sums)) {
          Subject subject =
              new Subject(
                  series.name(),
                  series.field(),
                  symbols.get(symbol),
                  two ? symbols.get(1 - symbol) : "");
          sums.signal(symbol, axis.value())
              .ifPresent(signal -> tracks.add(new Track(id, subject, signal, false)));
        }
      }
      return tracks;
    }

    private static int active(List<String> symbols, SlotSums sums) {
      return IntStream.of(1, 0)
          .filter(symbol -> ACTIVE.contains(symbols.get(symbol).toLowerCase(Locale.ROOT)))
          .findFirst()
          .orElseGet(() -> Samples.mean(sums.sums()[0]) < Samples.mean(sums.sums()[1]) ? 0 : 1);
    }
  }
}
