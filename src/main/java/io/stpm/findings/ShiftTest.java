package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.PatternParameters.FEWEST_ONSETS;
import static io.stpm.findings.PatternParameters.MOST_SHIFTED;
import static io.stpm.findings.PatternParameters.MOST_SUPPORT;
import static io.stpm.findings.PatternParameters.SHIFTED_PER_KEY;
import static io.stpm.findings.PatternParameters.SUPPORT_PER_KEY;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Timeline;
import io.stpm.findings.PatternFinding.Excess;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import scala.Tuple2;

/**
 * Webb's test of productive patterns (2007), with a null for time series: a pattern must occur
 * clearly more often than with any one of its series shifted by a week or two. That keeps the hour,
 * the weekday and the season, and breaks any real tie.
 */
record ShiftTest(Workspace workspace, Patterns mined, Shared<Meanings> meanings, Shifts shifts) {
  /** The candidate at an index has an excess, before all that was tried is allowed for. */
  record Promising(int index, Excess excess) implements Serializable {}

  /**
   * The patterns whose every event earns its place, allowing for all that could have been found.
   * The lowest p-value comes first.
   *
   * @param share the part of the run's error rate that this test may spend
   */
  List<Screened> passed(double share, Consumer<String> notes) {
    List<Candidate> candidates = candidates(notes);
    if (candidates.isEmpty()) {
      return List.of();
    }
    List<Pattern> patterns = candidates.stream().map(Candidate::pattern).toList();
    List<Promising> promising = new ArrayList<>(promising(patterns));
    Function<Promising, Pattern> shapeOf = one -> meanings.value().shapeOf(patterns.get(one.index));
    // Pairs have half the error rate, triples a quarter, and so on, however many shapes each has.
    double[] possible = new double[mined.found().rounds().size() + 1];
    Arrays.setAll(possible, size -> meanings.value().possibleShapes(size) * Math.pow(2, size - 1));
    double most = Samples.max(possible);
    int keys = mined.catalog().scopes().size();
    List<QValues.Family> families = new ArrayList<>();
    for (List<Promising> own : Groups.by(promising, shapeOf)) {
      Pattern shape = shapeOf.apply(own.get(0));
      double[] pValues = own.stream().mapToDouble(one -> one.excess.pValue()).toArray();
      double weight = most / possible[shape.length()];
      families.add(new QValues.Family(shape.toString(), pValues, keys, weight));
    }
    QValues qValues = QValues.of(families, most * (1 - Math.pow(2, 2 - possible.length)), share);
    // Candidates are in the order of their strength, which so breaks ties.
    Comparator<Promising> byPValue = Comparator.comparingDouble(one -> one.excess.pValue());
    promising.sort(byPValue.thenComparingInt(Promising::index));
    List<Screened> screened = new ArrayList<>();
    for (Promising one : promising) {
      double q = qValues.of(shapeOf.apply(one).toString(), one.excess.pValue());
      screened.add(new Screened(candidates.get(one.index), Optional.of(one.excess), q));
    }
    return screened.stream().filter(one -> one.q() <= ALPHA).toList();
  }

  /**
   * The strongest patterns that can be afforded. Where a scope has several pieces, none can be
   * given up early, so each costs its support once for every shift.
   */
  private List<Candidate> candidates(Consumer<String> notes) {
    int limit = Math.max(MOST_SHIFTED, SHIFTED_PER_KEY * mined.catalog().scopes().size());
    Shared<Meanings> shared = meanings;
    JavaRDD<SeasonalPattern> frequent =
        mined.reported().filter(one -> one.support() >= FEWEST_ONSETS);
    JavaRDD<SeasonalPattern> news = frequent.filter(one -> shared.value().isNews(one.pattern()));
    List<Candidate> strongest = Parcels.first(news.map(Candidate::of), limit, Candidate::compareTo);
    long everyShift = shifts.kinds().stream().mapToInt(kind -> kind.length).sum();
    long cost = mined.database().hasWholeScopes() ? 1 : everyShift;
    long most = MOST_SUPPORT + SUPPORT_PER_KEY * mined.catalog().scopes().size();
    int count = 0;
    for (long spent = 0; count < strongest.size() && spent <= most; count++) {
      spent += cost * strongest.get(count).support();
    }
    if (count < strongest.size() || count == limit) {
      notes.accept(
          "Only the %s strongest patterns were held against the calendar. Name fewer --series, or give --involving, to reach others."
              .formatted(Words.count(count)));
    }
    return strongest.subList(0, count);
  }

  private List<Promising> promising(List<Pattern> candidates) {
    Shared<Meanings> shared = meanings;
    Shifts moves = shifts;
    Shared<ScopedPatterns> patterns =
        workspace.share(ScopedPatterns.of(candidates, mined.catalog()));
    Timeline timeline = mined.timeline();
    SearchSpec search = mined.search();
    boolean whole = mined.database().hasWholeScopes();
    PairFlatMapFunction<Sequences, Integer, ShiftCounts> count =
        piece ->
            patterns.value().of(piece).length == 0
                ? Collections.emptyIterator()
                : new ShiftCounter(piece, timeline, search, moves, whole)
                    .count(patterns.value(), shared.value());
    FlatMapFunction<Tuple2<Integer, ShiftCounts>, Promising> tested =
        one ->
            one
                ._2()
                .excess(patterns.value().all().get(one._1()).length(), moves)
                .map(excess -> new Promising(one._1(), excess))
                .stream()
                .iterator();
    return Parcels.collect(
        ScopedPatterns.merged(workspace, mined.database(), count, ShiftCounts::merge)
            .flatMap(tested));
  }
}
