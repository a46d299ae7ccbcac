package io.stpm.findings.pattern;

import static io.stpm.findings.pattern.PatternParameters.LIMITS;
import static io.stpm.findings.pattern.PatternParameters.TIMING;
import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Groups;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.season.ClaimParameters;
import io.stpm.findings.season.QValues;
import io.stpm.findings.season.Survey;
import io.stpm.findings.selection.Candidate;
import io.stpm.findings.selection.Excess;
import io.stpm.findings.selection.PatternFinding;
import io.stpm.findings.selection.RedundantSeries;
import io.stpm.findings.selection.SharedRows;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Cycle;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;

/** The patterns and the timings of one search that are beyond chance, a row for each shape. */
final class SearchFindings {
  private final Workspace workspace;
  private final Patterns mined;
  private final Survey survey;
  private final Broadcast<Meanings> meanings;
  private final PatternSeasons seasons;

  SearchFindings(
      Workspace workspace, Patterns mined, Survey survey, RedundantSeries redundant, Cycle cycle) {
    this.workspace = workspace;
    this.mined = mined;
    this.survey = survey;
    meanings = workspace.broadcast(Meanings.of(mined.catalog(), survey, redundant, cycle));
    seasons = new PatternSeasons(workspace, mined, cycle, survey.models().tracks().axis());
  }

  /** Those that go beyond the calendar and have a season, with this share of the level. */
  List<PatternFinding> patterns(double share) {
    Map<Candidate, ShiftTest.Passed> passed = new LinkedHashMap<>();
    ShiftTest.of(workspace, mined, meanings, Shifts.of(mined.rules(), survey.cycles()), share)
        .forEach(one -> passed.put(one.candidate(), one));
    Function<Candidate, ShiftTest.Passed> testOf =
        candidate -> requireNonNull(passed.get(candidate));
    // The other orders of its events are mostly what noise and granule borders make of the
    // commonest.
    List<List<Candidate>> shapes =
        Groups.by(byShape(passed.keySet()), keys -> meanings.value().rolesOf(keys.get(0).pattern()))
            .stream()
            .map(
                orders ->
                    Collections.max(
                        orders,
                        Comparator.comparingDouble(
                            keys ->
                                keys.stream()
                                    .map(testOf)
                                    .mapToDouble(one -> one.excess().surplus())
                                    .sum())))
            .limit(LIMITS.shapes())
            .toList();
    Map<Pattern, PatternSeasons.Seasonal> seasonal = seasons.of(shapes, false);
    // The tie is beyond doubt by now, so only these few are tried for a season.
    QValues qValues = qValues(shapes, seasonal, List::size, shapes.size(), 1);
    return rows(
        shapes,
        seasonal,
        qValues,
        (lead, members, q) ->
            row(
                lead,
                members,
                seasonal,
                Optional.of(testOf.apply(lead).excess()),
                Math.max(q, testOf.apply(lead).q())));
  }

  /** Those whose order has a season, though none of their series has. */
  List<PatternFinding> timings(double share) {
    Broadcast<Meanings> shared = meanings;
    double[] strengths = mined.found().eventStrengths();
    if (IntStream.range(0, strengths.length)
        .noneMatch(
            event -> shared.value().things()[event] >= 0 && !shared.value().seasonal()[event])) {
      return List.of();
    }
    Broadcast<EventStrengths> alone = workspace.broadcast(new EventStrengths(strengths));
    List<List<Candidate>> shapes =
        byShape(
                mined
                    .reported()
                    .filter(
                        found ->
                            !shared.value().hasSeasonalSeries(found.pattern())
                                && shared.value().isNews(found.pattern())
                                && alone.value().areFarBelow(found))
                    .map(Candidate::of)
                    .takeOrdered(LIMITS.timed()))
            .stream()
            .limit(LIMITS.shapes())
            .toList();
    Map<Pattern, PatternSeasons.Seasonal> seasonal = new HashMap<>(seasons.of(shapes, true));
    seasonal.values().removeIf(one -> one.effect().size().youden() < TIMING.youden());
    double possible =
        IntStream.rangeClosed(2, mined.found().levels().size())
            .mapToDouble(shared.value()::possibleShapes)
            .sum();
    List<PatternFinding> rows =
        rows(
            shapes,
            seasonal,
            qValues(shapes, seasonal, keys -> mined.catalog().scopes().size(), possible, share),
            (lead, members, q) -> row(lead, members, seasonal, Optional.empty(), q));
    // Of two orders of the same events, the rarer is the news, and the other is the rest of the
    // cycle.
    return Groups.by(
            rows, row -> List.of(row.mayBeChance(), shared.value().rolesOf(row.lead().pattern())))
        .stream()
        .map(
            orders ->
                Collections.min(
                    orders, Comparator.comparingDouble(order -> order.effect().time().share())))
        .toList();
  }

  @DefaultSerializer(RecordSerializer.class)
  record EventStrengths(double[] byEvent) implements Serializable {
    boolean areFarBelow(SeasonalPattern found) {
      return Arrays.stream(found.pattern().events())
          .allMatch(event -> byEvent[event] + TIMING.gain() <= found.strength());
    }
  }

  private interface RowMaker {
    PatternFinding of(Candidate lead, List<Candidate> members, double q);
  }

  private List<List<Candidate>> byShape(Collection<Candidate> candidates) {
    return Groups.by(candidates, one -> meanings.value().shapeOf(one.pattern()));
  }

  private String family(List<Candidate> keys) {
    return keys.get(0).pattern().toString();
  }

  private QValues qValues(
      List<List<Candidate>> shapes,
      Map<Pattern, PatternSeasons.Seasonal> seasonal,
      ToIntFunction<List<Candidate>> keysTried,
      double tried,
      double share) {
    return QValues.of(
        shapes.stream()
            .map(
                keys ->
                    new QValues.Family(
                        family(keys),
                        keys.stream()
                            .flatMap(one -> Stream.ofNullable(seasonal.get(one.pattern())))
                            .mapToDouble(one -> one.effect().pValue())
                            .toArray(),
                        keysTried.applyAsInt(keys),
                        1))
            .filter(family -> family.pValues().length > 0)
            .toList(),
        tried,
        share);
  }

  /** A key shares the row of the clearest one if that one's usual time is true of it. */
  private List<PatternFinding> rows(
      List<List<Candidate>> shapes,
      Map<Pattern, PatternSeasons.Seasonal> seasonal,
      QValues qValues,
      RowMaker maker) {
    Function<Candidate, PatternSeasons.Seasonal> seasonOf =
        one -> requireNonNull(seasonal.get(one.pattern()));
    List<PatternFinding> rows = new ArrayList<>();
    for (List<Candidate> keys : shapes) {
      List<Candidate> timed =
          keys.stream().filter(one -> seasonal.containsKey(one.pattern())).toList();
      ToDoubleFunction<Candidate> q =
          one -> qValues.of(family(keys), seasonOf.apply(one).effect().pValue());
      Function<Candidate, List<Candidate>> sharing =
          lead ->
              timed.stream()
                  .filter(
                      one ->
                          !one.equals(lead)
                              && q.applyAsDouble(one) <= ClaimParameters.LEVEL
                              && SharedRows.tells(
                                  seasonOf.apply(lead).effect().time(),
                                  seasonOf.apply(one).effect().time()))
                  .toList();
      timed.stream()
          .filter(one -> seasonOf.apply(one).occurring() != null)
          .min(
              Comparator.comparing((Candidate one) -> q.applyAsDouble(one) > ClaimParameters.LEVEL)
                  .thenComparingInt(one -> -sharing.apply(one).size())
                  .thenComparingDouble(q))
          .ifPresent(lead -> rows.add(maker.of(lead, sharing.apply(lead), q.applyAsDouble(lead))));
    }
    return rows;
  }

  private PatternFinding row(
      Candidate lead,
      List<Candidate> others,
      Map<Pattern, PatternSeasons.Seasonal> seasonal,
      Optional<Excess> excess,
      double q) {
    PatternSeasons.Seasonal season = requireNonNull(seasonal.get(lead.pattern()));
    return new PatternFinding(
        mined,
        lead,
        others,
        season.effect(),
        requireNonNull(season.occurring()),
        excess,
        List.of(),
        q);
  }
}
