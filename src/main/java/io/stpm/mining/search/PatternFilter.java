package io.stpm.mining.search;

import static io.stpm.core.settings.Options.CLOSED;
import static io.stpm.core.settings.Options.DISTINCT_SERIES;
import static io.stpm.core.settings.Options.INVOLVING;
import static io.stpm.core.settings.Options.MAXIMAL;
import static io.stpm.core.settings.Options.MIN_LENGTH;
import static io.stpm.core.settings.Options.MIN_LIFT;
import static io.stpm.core.settings.Options.MIN_STRENGTH;
import static io.stpm.core.settings.Options.TOP;

import io.stpm.core.Bits;
import io.stpm.core.Counts;
import io.stpm.core.Lazily;
import io.stpm.core.Words;
import io.stpm.core.settings.Effect;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.Parcel;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.SearchResult.Round;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Filters of the full result. Closed and maximal are judged against all of it, and the top is taken
 * last.
 */
public record PatternFilter(
    Workspace workspace, EventIndex events, Settings settings, Involved involved) {
  /** A pattern, with its support if that has to match too. */
  record Identity(Pattern pattern, int support) implements Serializable {
    Identity without(int index) {
      return new Identity(pattern.without(index), support);
    }
  }

  /** The filters that can remove every pattern. */
  private static final List<Option<?>> RESTRICTIONS =
      List.of(INVOLVING, MIN_LENGTH, DISTINCT_SERIES, MIN_STRENGTH, MIN_LIFT);

  public PatternFilter(Workspace workspace, EventIndex events, Settings settings) {
    this(workspace, events, settings, Involved.of(events, settings.all(INVOLVING)));
  }

  /**
   * Lets the search skip joins that involve nothing asked about. A pattern that contains a wanted
   * one is wanted too, so {@code --closed} stays right.
   */
  public AllowedJoins pushedInto(AllowedJoins joins) {
    return joins.withWanted(involved.bits());
  }

  /** The patterns of a search that pass every filter. */
  public JavaRDD<SeasonalPattern> apply(SearchResult found) {
    return apply(found.patterns(), found.rounds().size(), found.count());
  }

  /**
   * The patterns that pass every filter, given all patterns, their longest length and their number.
   */
  public JavaRDD<SeasonalPattern> apply(JavaRDD<SeasonalPattern> all, int longest, long count) {
    return keepsAll() ? all : workspace.stage("questions", () -> filter(all, longest, count));
  }

  private boolean keepsAll() {
    return !involved.isAsked() && settings.having(Effect.SELECTION::equals).isEmpty();
  }

  /** How many patterns of each length are among those that {@link #apply} kept. */
  public long[] counts(SearchResult found, JavaRDD<SeasonalPattern> kept) {
    int longest = found.rounds().size();
    if (keepsAll()) {
      return found.rounds().stream().mapToLong(Round::patterns).toArray();
    }
    return workspace.stage(
        "questions", () -> Parcels.summarize(kept, some -> byLength(some, longest), Counts::sum));
  }

  private static long[] byLength(Iterator<SeasonalPattern> patterns, int longest) {
    long[] counts = new long[longest];
    patterns.forEachRemaining(one -> counts[one.pattern().length() - 1]++);
    return counts;
  }

  /** The message for a search that found patterns, all of which the filters removed. */
  public String whyNone(long found) {
    List<String> asked = RESTRICTIONS.stream().filter(settings::has).map(Option::flag).toList();
    String text = "The search found %s, and %s removed them all. Ask for less.";
    return text.formatted(Words.count(found, "pattern"), String.join(" and ", asked));
  }

  private JavaRDD<SeasonalPattern> filter(JavaRDD<SeasonalPattern> all, int longest, long count) {
    long[] wanted = involved.bits();
    int minLength = settings.find(MIN_LENGTH).orElse(1);
    double minStrength = settings.find(MIN_STRENGTH).orElse(-1.0);
    double minLift = settings.find(MIN_LIFT).orElse(0.0);
    JavaRDD<SeasonalPattern> kept =
        all.filter(found -> found.strength() >= minStrength && found.lift() >= minLift)
            .filter(found -> found.pattern().length() >= minLength);
    if (involved.isAsked()) {
      kept = kept.filter(found -> eventsOf(found).anyMatch(event -> Bits.get(wanted, event)));
    }
    if (settings.isOn(DISTINCT_SERIES)) {
      Shared<int[]> seriesOf = workspace.share(events.seriesOfEvent());
      kept = kept.filter(found -> hasDistinctSeries(found, seriesOf.value()));
    }
    if (settings.isOn(CLOSED) || settings.isOn(MAXIMAL)) {
      kept = uncovered(kept, all, longest, count);
    }
    Optional<Integer> top = settings.find(TOP);
    return top.isPresent() && top.get() < count
        ? workspace.parallelize(Parcels.first(kept, top.get(), SeasonalPattern::compareTo), 1)
        : kept;
  }

  private static IntStream eventsOf(SeasonalPattern found) {
    return Arrays.stream(found.pattern().events());
  }

  private static boolean hasDistinctSeries(SeasonalPattern found, int[] seriesOf) {
    return eventsOf(found).map(id -> seriesOf[id]).distinct().count() == found.pattern().length();
  }

  /**
   * The kept patterns that no longer seasonal pattern contains, or none with the same support.
   * Being seasonal is not inherited, so parts of parts are followed down from the longest patterns.
   */
  private JavaRDD<SeasonalPattern> uncovered(
      JavaRDD<SeasonalPattern> kept, JavaRDD<SeasonalPattern> all, int longest, long count) {
    boolean sameSupport = !settings.isOn(MAXIMAL);
    int partitions = workspace.partitions(32 * count);
    List<JavaRDD<Identity>> covered = new ArrayList<>(List.of(workspace.spark().emptyRDD()));
    for (int length = longest; length > 1; length--) {
      int longer = length;
      covered.add(
          all.filter(found -> found.pattern().length() == longer)
              .map(found -> identity(found, sameSupport))
              .union(covered.get(covered.size() - 1))
              .flatMap(whole -> Lazily.map(IntStream.range(0, longer).iterator(), whole::without))
              .map(Parcel::new)
              .distinct(partitions)
              .map(Parcel::content));
    }
    JavaPairRDD<Identity, Integer> parts =
        workspace.union(covered).mapToPair(part -> new Tuple2<>(part, 0));
    return ByKey.cogroup(kept.keyBy(one -> identity(one, sameSupport)), parts, partitions)
        .filter(both -> both._2().isEmpty())
        .flatMap(both -> both._1().iterator());
  }

  private static Identity identity(SeasonalPattern found, boolean withSupport) {
    return new Identity(found.pattern(), withSupport ? found.support() : 0);
  }
}
