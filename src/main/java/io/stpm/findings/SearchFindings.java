package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.PatternParameters.MOST_SHAPES;
import static io.stpm.findings.PatternParameters.MOST_TIMED;
import static io.stpm.findings.PatternParameters.TIMING_GAIN;
import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.PatternFinding.Excess;
import io.stpm.findings.PatternFinding.Occurring;
import io.stpm.findings.PatternSeasons.Seasonal;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The patterns and the timings of one search that are beyond chance, a row for each shape. A shape
 * is what a pattern has in common across keys: its fields, symbols and relations.
 */
final class SearchFindings {
  private final Workspace workspace;
  private final Patterns mined;
  private final Survey survey;
  private final Shared<Meanings> meanings;
  private final PatternSeasons seasons;

  /** A pattern of one key with its season, and the q-value of that season. */
  private record Timed(Screened pattern, Seasonal season, double q) {
    UsualTime time() {
      return season.effect().time();
    }
  }

  SearchFindings(
      Workspace workspace, Patterns mined, Survey survey, RedundantSeries redundant, Cycle cycle) {
    this.workspace = workspace;
    this.mined = mined;
    this.survey = survey;
    meanings = workspace.share(Meanings.of(mined.catalog(), survey, redundant, cycle));
    seasons = new PatternSeasons(workspace, mined, cycle, survey.models().tracks().axis());
  }

  /**
   * The patterns that go beyond the calendar and have a season.
   *
   * @param share the part of the run's error rate that they may spend
   */
  List<PatternFinding> patterns(double share, Consumer<String> notes) {
    Shifts shifts = Shifts.of(mined, survey.cycles());
    List<Screened> passed = new ShiftTest(workspace, mined, meanings, shifts).passed(share, notes);
    // Of the orders of one set of events, only that with the largest surplus is kept. The others
    // are mostly what noise makes of it.
    List<List<Screened>> shapes =
        Groups.by(byShape(passed), keys -> meanings.value().rolesOf(keys.get(0).pattern())).stream()
            .map(own -> Collections.max(own, Comparator.comparingDouble(SearchFindings::surplus)))
            .limit(MOST_SHAPES)
            .toList();
    // The tie is beyond doubt by now, so only these few count as tried, with the whole error rate.
    return rows(shapes, false, shapes.size(), 1);
  }

  private static double surplus(List<Screened> keys) {
    return keys.stream().mapToDouble(one -> one.excess().orElseThrow().surplus()).sum();
  }

  /**
   * The patterns whose order has a season, though none of their series has.
   *
   * @param share the part of the run's error rate that they may spend
   */
  List<PatternFinding> timings(double share) {
    Meanings own = meanings.value();
    double[] strengths = mined.found().eventStrengths();
    if (IntStream.range(0, strengths.length)
        .allMatch(i -> own.things()[i] < 0 || own.seasonal()[i])) {
      return List.of();
    }
    Shared<Meanings> shared = meanings;
    Shared<double[]> alone = workspace.share(strengths);
    JavaRDD<SeasonalPattern> likely =
        mined.reported().filter(found -> suggestsTiming(found, alone.value(), shared.value()));
    List<Screened> strongest =
        Parcels.first(likely.map(Candidate::of), MOST_TIMED, Candidate::compareTo).stream()
            .map(one -> new Screened(one, Optional.empty(), 0))
            .toList();
    List<List<Screened>> shapes = byShape(strongest).stream().limit(MOST_SHAPES).toList();
    int longest = mined.found().rounds().size();
    double possible = IntStream.rangeClosed(2, longest).mapToDouble(own::possibleShapes).sum();
    List<PatternFinding> rows = rows(shapes, true, possible, share);
    // Of two orders of the same events, the rarer is the news, and the other fills the cycle.
    Comparator<PatternFinding> rarer =
        Comparator.comparingDouble(row -> row.effect().time().share());
    return Groups.by(rows, row -> List.of(row.mayBeChance(), own.rolesOf(row.lead().pattern())))
        .stream()
        .map(orders -> Collections.min(orders, rarer))
        .toList();
  }

  /** Whether a pattern is news of series with no season, and far stronger than its events alone. */
  private static boolean suggestsTiming(SeasonalPattern found, double[] alone, Meanings meanings) {
    return !meanings.hasSeasonalSeries(found.pattern())
        && meanings.isNews(found.pattern())
        && Arrays.stream(found.pattern().events())
            .allMatch(event -> alone[event] + TIMING_GAIN <= found.strength());
  }

  private List<List<Screened>> byShape(List<Screened> patterns) {
    return Groups.by(patterns, one -> meanings.value().shapeOf(one.pattern()));
  }

  /**
   * Tests each shape for a season in each of its keys, and makes a row of each shape that has one.
   *
   * @param ofOrder whether the shapes are timings, which could have come from any key
   * @param tried the number of shapes that the q-values allow for
   */
  private List<PatternFinding> rows(
      List<List<Screened>> shapes, boolean ofOrder, double tried, double share) {
    Map<Pattern, Seasonal> seasonal = seasons.of(shapes, ofOrder);
    List<QValues.Family> families = new ArrayList<>();
    for (List<Screened> keys : shapes) {
      Stream<Seasonal> found =
          keys.stream().flatMap(one -> Stream.ofNullable(seasonal.get(one.pattern())));
      double[] pValues = found.mapToDouble(one -> one.effect().pValue()).toArray();
      int tests = ofOrder ? mined.catalog().scopes().size() : keys.size();
      families.add(new QValues.Family(keys.get(0).pattern().toString(), pValues, tests, 1));
    }
    families.removeIf(family -> family.pValues().length == 0);
    QValues qValues = QValues.of(families, tried, share);
    List<PatternFinding> rows = new ArrayList<>();
    for (List<Screened> keys : shapes) {
      String family = keys.get(0).pattern().toString();
      List<Timed> timed = new ArrayList<>();
      for (Screened one : keys) {
        Seasonal season = seasonal.get(one.pattern());
        if (season != null) {
          timed.add(new Timed(one, season, qValues.of(family, season.effect().pValue())));
        }
      }
      // The lead is a key with charts, a claim if possible, whose time is true of the most keys.
      Comparator<Timed> order =
          Comparator.comparing((Timed one) -> one.q > ALPHA)
              .thenComparingInt(one -> -sharing(one, timed).size())
              .thenComparingDouble(Timed::q);
      Stream<Timed> charted = timed.stream().filter(one -> one.season.occurring() != null);
      charted.min(order).ifPresent(lead -> rows.add(row(lead, sharing(lead, timed))));
    }
    return rows;
  }

  /** The other keys whose season is a claim, and of which the lead's usual time is true. */
  private static List<Candidate> sharing(Timed lead, List<Timed> keys) {
    return keys.stream()
        .filter(one -> one.season.index() != lead.season.index() && one.q <= ALPHA)
        .filter(one -> SharedRows.tells(lead.time(), one.time()))
        .map(one -> one.pattern.candidate())
        .toList();
  }

  private PatternFinding row(Timed lead, List<Candidate> others) {
    Screened own = lead.pattern;
    Occurring charts = requireNonNull(lead.season.occurring());
    double q = Math.max(lead.q, own.q());
    Optional<Excess> excess =
        own.excess().map(all -> all.within(seasons.granulesOf((Stretches) lead.time())));
    return new PatternFinding(
        mined, own.candidate(), others, lead.season.effect(), charts, excess, List.of(), q);
  }
}
