package io.stpm.analysis;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.config.Effect;
import io.stpm.config.Names;
import io.stpm.config.Option;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.kernel.AllowedJoins;
import io.stpm.kernel.season.Bits;
import io.stpm.model.Pattern;
import io.stpm.model.SeasonalPattern;
import io.stpm.search.Level;
import io.stpm.search.SearchResult;
import io.stpm.series.Catalog;
import io.stpm.spark.Merge;
import io.stpm.spark.Workspace;
import io.stpm.util.Counts;
import io.stpm.util.Words;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Filters of the full result. Closed and maximal are judged against all of it, and the top is taken
 * last.
 */
public final class PatternFilter {
  /** A pattern, with its support if that has to match too. */
  @DefaultSerializer(RecordSerializer.class)
  record Identity(Pattern pattern, int support) implements Serializable {}

  private final Workspace workspace;
  private final Broadcast<Catalog> shared;
  private final Settings settings;
  private final long[] involved;

  public PatternFilter(Workspace workspace, Broadcast<Catalog> catalog, Settings settings) {
    this.workspace = workspace;
    shared = catalog;
    this.settings = settings;
    involved =
        settings.has(Options.INVOLVING)
            ? involved(catalog.value(), settings.all(Options.INVOLVING))
            : new long[0];
  }

  /** A series or an event may be named with its key or without. */
  private static long[] involved(Catalog catalog, List<String> written) {
    Map<String, List<Integer>> eventsByName = new LinkedHashMap<>();
    for (boolean withSymbol : new boolean[] {false, true}) {
      for (int event = 0; event < catalog.events().size(); event++) {
        String symbol = withSymbol ? ":" + catalog.events().get(event).symbol() : "";
        for (String series :
            new TreeSet<>(
                List.of(catalog.seriesOf(event).name(), catalog.seriesOf(event).field()))) {
          eventsByName.computeIfAbsent(series + symbol, unused -> new ArrayList<>()).add(event);
        }
      }
    }
    long[] events = new long[Bits.words(catalog.events().size())];
    for (String name :
        new Names(List.copyOf(eventsByName.keySet()), "series or event")
            .select(written, Options.INVOLVING)) {
      eventsByName.getOrDefault(name, List.of()).forEach(event -> Bits.set(events, event));
    }
    return events;
  }

  /**
   * What the search itself can skip. A pattern that contains a wanted one is wanted too, so closed
   * stays right.
   */
  public AllowedJoins pushedInto(AllowedJoins joins) {
    return joins.withWanted(involved);
  }

  /** The patterns that pass every filter. */
  public JavaRDD<SeasonalPattern> apply(SearchResult found) {
    return keepsAll() ? found.patterns() : workspace.stage("questions", () -> filter(found));
  }

  private boolean keepsAll() {
    return involved.length == 0 && settings.having(Effect.SELECTION::equals).isEmpty();
  }

  /** How many patterns of each length are among those that {@link #apply} kept. */
  public long[] counts(SearchResult found, JavaRDD<SeasonalPattern> kept) {
    int levels = found.levels().size();
    if (keepsAll()) {
      return found.levels().stream().mapToLong(Level::patterns).toArray();
    }
    return workspace.stage(
        "questions",
        () ->
            Merge.all(
                kept,
                part -> {
                  long[] counts = new long[levels];
                  part.forEachRemaining(one -> counts[one.pattern().length() - 1]++);
                  return counts;
                },
                Counts::sum));
  }

  /** A test of whether {@code --involving} wants any event of a series, by its name. */
  public Predicate<String> wantedSeries() {
    Set<String> wanted = new HashSet<>();
    BitSet.valueOf(involved).stream()
        .forEach(event -> wanted.add(shared.value().seriesOf(event).name()));
    return series -> wanted.isEmpty() || wanted.contains(series);
  }

  /** Why none is left of so many patterns. */
  public String whyNone(long found) {
    List<String> asked =
        Stream.of(
                Options.INVOLVING,
                Options.MIN_LENGTH,
                Options.DISTINCT_SERIES,
                Options.MIN_STRENGTH,
                Options.MIN_LIFT)
            .filter(settings::has)
            .map(Option::flag)
            .toList();
    return "The search found "
        + Words.count(found, "pattern")
        + ", and "
        + String.join(" and ", asked)
        + " removed them all. Ask for less.";
  }

  private JavaRDD<SeasonalPattern> filter(SearchResult all) {
    Broadcast<Catalog> catalog = shared;
    long[] wanted = involved;
    int minLength = settings.find(Options.MIN_LENGTH).orElse(1);
    double minStrength = settings.find(Options.MIN_STRENGTH).orElse(-1.0);
    double minLift = settings.find(Options.MIN_LIFT).orElse(0.0);
    boolean distinct = settings.isOn(Options.DISTINCT_SERIES);
    JavaRDD<SeasonalPattern> kept =
        all.patterns()
            .filter(
                found ->
                    found.pattern().length() >= minLength
                        && found.strength() >= minStrength
                        && found.lift() >= minLift
                        && (!distinct
                            || catalog.value().seriesIn(found.pattern())
                                == found.pattern().length())
                        && (wanted.length == 0
                            || Arrays.stream(found.pattern().events())
                                .anyMatch(event -> Bits.get(wanted, event))));
    if (settings.isOn(Options.CLOSED) || settings.isOn(Options.MAXIMAL)) {
      kept = uncovered(kept, all, !settings.isOn(Options.MAXIMAL));
    }
    Optional<Integer> top = settings.find(Options.TOP);
    return top.isPresent() && top.get() < all.count()
        ? workspace.spark().parallelize(kept.takeOrdered(top.get()), 1)
        : kept;
  }

  /**
   * Being seasonal is not inherited, so parts of parts are followed down from the longest patterns.
   */
  private JavaRDD<SeasonalPattern> uncovered(
      JavaRDD<SeasonalPattern> kept, SearchResult all, boolean sameSupport) {
    int partitions = workspace.partitions(32 * all.count());
    List<JavaRDD<Identity>> covered = new ArrayList<>(List.of(workspace.spark().emptyRDD()));
    for (int length = all.levels().size(); length > 1; length--) {
      int longer = length;
      covered.add(
          all.patterns()
              .filter(found -> found.pattern().length() == longer)
              .map(found -> identity(found, sameSupport))
              .union(covered.get(covered.size() - 1))
              .flatMap(
                  whole ->
                      IntStream.range(0, longer)
                          .mapToObj(
                              index -> new Identity(whole.pattern.without(index), whole.support))
                          .iterator())
              .distinct(partitions));
    }
    return kept.keyBy(found -> identity(found, sameSupport))
        .subtractByKey(
            workspace.union(covered).mapToPair(part -> new Tuple2<>(part, 0)), partitions)
        .values();
  }

  private static Identity identity(SeasonalPattern found, boolean withSupport) {
    return new Identity(found.pattern(), withSupport ? found.support() : 0);
  }
}
