package io.stpm.model.series;

import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Page;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Aggregate;
import io.stpm.core.values.Piece;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.InputPlan.KeySpans;
import io.stpm.input.plan.IntervalDecoder;
import io.stpm.input.plan.ReadingDecoder;
import io.stpm.input.plan.RowDecoder;
import io.stpm.input.plan.SequenceDecoder;
import io.stpm.input.source.OpenTable;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Places;
import io.stpm.model.series.SeriesValues.Grouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

/**
 * Brings each series' readings together, in order, one value a tick.
 *
 * <p>Exports mostly list one key after another. A key whose rows all lie close together in one
 * partition is therefore put together where it is, and only the others are shuffled. On one
 * machine, the tasks share out the columns of a wide table, and nothing is shuffled either.
 */
public final class SeriesReader {
  private static final long BYTES_PER_VALUE_WHILE_MERGING = 64;
  private static final long MOST_VALUES_TOGETHER = 1 << 23;

  /** The series of a key with more values than these are better spread over the cores. */
  private static final long MOST_OF_ONE_KEY = 1 << 18;

  private static final long MOST_OF_EACH_KEY = 1 << 21;
  private static final long HEAP_PER_CELL = 40;
  private static final long SHUFFLED = -1;

  private final Workspace workspace;
  private final OpenTable table;
  private final JavaRDD<Chunk> chunks;
  private final InputPlan plan;
  private final RowDecoder rows;
  private final long mostTogether;

  private SeriesReader(Workspace workspace, OpenTable table, InputPlan plan) {
    this.workspace = workspace;
    this.table = table;
    this.plan = plan;
    chunks = table.chunks();
    rows =
        new RowDecoder(plan.roles(), table.table().chunks().share(plan.series()), plan.missing());
    long affordable = workspace.capacity().bytesPerTask() / BYTES_PER_VALUE_WHILE_MERGING;
    long fitting = Math.min(MOST_VALUES_TOGETHER, affordable);
    mostTogether = workspace.tuning(Workspace.VALUES_TOGETHER).map(Long::valueOf).orElse(fitting);
  }

  /** The series of one table, which are not cached yet. */
  public static SeriesValues read(Workspace workspace, OpenTable table, InputPlan plan) {
    return new SeriesReader(workspace, table, plan).read();
  }

  private SeriesValues read() {
    if (plan.rows() instanceof InputPlan.ReadingRows readings) {
      return withZeros(readings(readings));
    }
    if (plan.rows() instanceof InputPlan.IntervalRows intervals) {
      IntervalDecoder decoder =
          new IntervalDecoder(rows, intervals.start(), intervals.end(), plan.range().ticks());
      return new SeriesValues(plan, chunks.flatMap(decoder::decode), Grouping.PIECES);
    }
    Ticks.Lanes lanes = ((InputPlan.SequenceRows) plan.rows()).lanes();
    SequenceDecoder decoder = new SequenceDecoder(rows.ids(), lanes, table.table().places());
    return new SeriesValues(plan, chunks.flatMap(decoder::decode), Grouping.PIECES);
  }

  private SeriesValues readings(InputPlan.ReadingRows readings) {
    KeySpans keys = readings.keys();
    boolean rowsAreTicks = readings.areTicks(plan.range().ticks());
    ReadingDecoder.Pages pages = pages(keys);
    Stream<Aggregate> aggregates = plan.series().fields().stream().map(Field::aggregate);
    boolean stamped = !rowsAreTicks && aggregates.anyMatch(Aggregate::needsStamps);
    ReadingDecoder decoder = new ReadingDecoder(rows, readings.time(), pages, stamped);
    SeriesAssembler assembler = new SeriesAssembler(decoder);
    if (pages.areSeveral() && rowsAreTicks) {
      return new SeriesValues(plan, chunks.mapPartitions(assembler::asTheyAre), Grouping.PIECES);
    }
    long largestKey = Arrays.stream(keys.rows()).max().orElse(0) * rows.seriesPerRow();
    if (largestKey
        <= Math.min(mostTogether, keys.rows().length > 1 ? MOST_OF_EACH_KEY : MOST_OF_ONE_KEY)) {
      return new SeriesValues(plan, byKey(keys, assembler), Grouping.KEYS);
    }
    int partitions = workspace.partitions(plan.size());
    if (!pages.areSeveral() && partitions <= rows.seriesPerRow() && isInOneMemory()) {
      return new SeriesValues(plan, byColumns(assembler, partitions), Grouping.SERIES);
    }
    JavaPairRDD<Page, Piece> pieces = chunks.mapPartitionsToPair(assembler::bySeries);
    JavaRDD<TickValues> joined =
        ByKey.group(pieces, partitions).values().flatMap(assembler::assemble);
    return new SeriesValues(plan, joined, pages.areSeveral() ? Grouping.PIECES : Grouping.SERIES);
  }

  private SeriesValues withZeros(SeriesValues values) {
    List<Boolean> filled =
        plan.series().fields().stream().map(field -> field.aggregate().fillsWithZeros()).toList();
    if (!filled.contains(true)) {
      return values;
    }
    long first = plan.range().first();
    long last = plan.range().last();
    SeriesValues whole = values.whole(workspace.partitions(plan.size()));
    SerializableFunction<TickValues, TickValues> fill =
        one -> filled.get(one.series() % filled.size()) ? one.orZero(first, last) : one;
    return whole.with(whole.pieces().map(fill::apply));
  }

  /** Whether every task can read every chunk for nothing. */
  private boolean isInOneMemory() {
    long cells = table.table().rows() * table.table().columns().size();
    return workspace.spark().isLocal() && cells < workspace.capacity().heap() / HEAP_PER_CELL;
  }

  private JavaRDD<TickValues> byColumns(SeriesAssembler assembler, int shares) {
    List<Integer> firstColumns = IntStream.range(0, shares).boxed().toList();
    JavaRDD<Integer> tasks = workspace.spark().parallelize(firstColumns, shares);
    JavaPairRDD<Integer, Chunk> all = tasks.cartesian(chunks.coalesce(1));
    return all.mapPartitions(own -> assembler.ofColumns(own, shares));
  }

  /**
   * One page, unless a series is too long for a task. Then each holds a quarter of what would fit.
   */
  private ReadingDecoder.Pages pages(KeySpans keys) {
    long ticks = plan.range().count();
    long pages = keys.mostOfSeries() <= mostTogether ? 1 : 4 * keys.mostOfSeries() / mostTogether;
    return new ReadingDecoder.Pages(plan.range(), (ticks + pages - 1) / pages);
  }

  private JavaRDD<TickValues> byKey(KeySpans keys, SeriesAssembler assembler) {
    // For each key that stays in place, its last row.
    long[] lastRows = new long[keys.rows().length];
    // A source that cannot be split would leave all later stages to one core.
    int busy = Math.min(workspace.capacity().cores(), workspace.partitions(plan.size()));
    boolean spread = chunks.getNumPartitions() >= busy;
    long shuffled = 0;
    for (int key = 0; key < lastRows.length; key++) {
      lastRows[key] = spread && staysInPlace(keys, key) ? keys.lastRow()[key] : SHUFFLED;
      shuffled += lastRows[key] == SHUFFLED ? keys.rows()[key] * rows.seriesPerRow() : 0;
    }
    Shared<long[]> shared = workspace.share(lastRows);
    List<JavaRDD<TickValues>> parts = new ArrayList<>();
    if (shuffled < plan.size()) {
      parts.add(chunks.mapPartitions(own -> assembler.inPlace(own, shared.value())));
    }
    if (shuffled > 0) {
      JavaPairRDD<Page, Piece> pieces =
          chunks.mapPartitionsToPair(
              own -> assembler.byKey(own, key -> shared.value()[key] == SHUFFLED));
      parts.add(
          ByKey.group(pieces, workspace.partitions(shuffled))
              .values()
              .flatMap(assembler::assemble));
    }
    return workspace.union(parts);
  }

  private boolean staysInPlace(KeySpans keys, int key) {
    Places places = table.table().places();
    long first = keys.firstRow()[key];
    long last = keys.lastRow()[key];
    return places.partOf(first) == places.partOf(last)
        && (last - first + 1) * rows.seriesPerRow() <= mostTogether;
  }
}
