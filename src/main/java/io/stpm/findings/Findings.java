package io.stpm.findings;

import io.stpm.core.spark.Workspace;
import io.stpm.mining.search.Involved;
import io.stpm.mining.search.Patterns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The findings that a run tells, in reading order: the larger seasons, patterns, timings,
 * successions, links, the smaller seasons, further links, secondary seasons, those that add little,
 * minor seasons, and last the few that may be chance.
 *
 * @param notes what was arithmetic, and what was left untried
 */
public record Findings(
    List<Finding> all, Survey survey, Links links, Optional<NearestMiss> miss, List<String> notes) {
  /** The most rows of highlights.csv. Doubts, which could fill it, have a limit of their own. */
  private static final int MOST = 500;

  private static final int MOST_DOUBTS = 10;

  /** The seasons, and the links, that the summary shows come before all others. */
  public static final int EARLY_SEASONS = 8;

  public static final int EARLY_LINKS = 5;

  /**
   * Selects and orders the findings that have a series which is asked about. The searches have
   * filtered their patterns already.
   */
  public static Findings of(
      Workspace workspace,
      Survey survey,
      Links relations,
      List<Patterns> searches,
      Involved involved) {
    RedundantSeries redundant = relations.redundant();
    List<SeasonFinding> seasons = SeasonGroups.of(survey, redundant, involved);
    List<SeasonFinding> claims = seasons.stream().filter(one -> !one.mayBeChance()).toList();
    List<LinkFinding> links = LinkChoice.of(relations, involved);
    List<SuccessionFinding> successions = Successions.of(workspace, survey, redundant, involved);
    List<String> notes = new ArrayList<>(relations.notes());
    PatternFindings ofSearches = new PatternFindings(workspace, survey, redundant);
    List<PatternFinding> patterns = new ArrayList<>(ofSearches.of(searches, notes::add));
    patterns.removeIf(own -> successions.stream().anyMatch(one -> isPartOf(own, one, redundant)));
    List<SeasonFinding> general = claims.stream().filter(claim -> !claim.isMinor()).toList();
    List<SeasonFinding> large = general.stream().filter(claim -> !claim.addsLittle()).toList();
    List<SeasonFinding> notable = large.stream().filter(claim -> !claim.secondary()).toList();
    boolean noMajor = general.stream().allMatch(SeasonFinding::secondary);

    Stream<Finding> told =
        Stream.of(
                notable.stream().limit(EARLY_SEASONS),
                patterns.stream().filter(pattern -> !pattern.mayBeChance()),
                successions.stream().filter(SuccessionFinding::together),
                links.stream().limit(EARLY_LINKS),
                notable.stream().skip(EARLY_SEASONS).limit(MOST * 3 / 5),
                links.stream().skip(EARLY_LINKS),
                large.stream().filter(SeasonFinding::secondary),
                general.stream().filter(SeasonFinding::addsLittle),
                claims.stream().filter(one -> one.isMinor() && (noMajor || !one.namesDays())))
            .flatMap(some -> some);

    Stream<Finding> doubts =
        Stream.of(seasons, patterns)
            .<Finding>flatMap(List::stream)
            .filter(finding -> finding.mayBeChance() && finding.q() < 1)
            .sorted(Comparator.comparingDouble(Finding::q));
    Stream<SuccessionFinding> byCalendar = successions.stream().filter(one -> !one.together());
    doubts = Stream.concat(byCalendar, doubts).limit(MOST_DOUBTS);
    List<Finding> all = Stream.concat(told.limit(MOST - MOST_DOUBTS), doubts).toList();
    Optional<NearestMiss> miss =
        links.isEmpty() ? NearestMiss.of(workspace, survey, involved) : Optional.empty();
    return new Findings(all, survey, relations, miss, notes);
  }

  /** Whether a list with so many claims has reached its limit, and so may lack findings. */
  public static boolean mayBeCut(long claims) {
    return claims >= MOST - MOST_DOUBTS;
  }

  /**
   * Whether a pattern only repeats a part of a succession. Seasons that come early in the same year
   * also give spells that come together, and so such a pattern.
   */
  private static boolean isPartOf(
      PatternFinding part, SuccessionFinding whole, RedundantSeries redundant) {
    return whole.events().size() > part.events().size()
        && whole.things(redundant).containsAll(part.things(redundant));
  }

  public List<Finding> claims() {
    return all.stream().filter(finding -> !finding.mayBeChance()).toList();
  }

  public <T extends Finding> List<T> claims(Class<T> kind) {
    return claims().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Finding> doubts() {
    return all.stream().filter(Finding::mayBeChance).toList();
  }
}
