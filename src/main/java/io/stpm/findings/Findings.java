package io.stpm.findings;

import io.stpm.core.spark.Workspace;
import io.stpm.core.values.Event;
import io.stpm.mining.search.Involved;
import io.stpm.mining.search.Patterns;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The findings that a run tells, in reading order: the larger seasons, patterns, timings,
 * successions, links, the smaller seasons, further links with no lag, secondary seasons, those that
 * add little, minor seasons, and last the few that may be chance.
 */
public record Findings(List<Finding> all, Survey survey) {
  /**
   * The most rows of highlights.csv. Links and doubts, which could fill it, have limits of their
   * own.
   */
  private static final int MOST = 500;

  private static final int MOST_LINKS = 20;

  private static final int MOST_DOUBTS = 10;

  /** The seasons, and the links with no lag, that the summary shows come before all others. */
  public static final int EARLY_SEASONS = 8;

  public static final int EARLY_LINKS = 2;

  /**
   * Selects and orders the findings that have a series which is asked about. The searches have
   * filtered their patterns already.
   */
  public static Findings of(
      Workspace workspace,
      Survey survey,
      SeriesRelations relations,
      List<Patterns> searches,
      Involved involved) {
    RedundantSeries redundant = relations.redundant();
    List<SeasonFinding> seasons = SeasonGroups.of(survey, redundant, involved);
    List<SeasonFinding> claims = seasons.stream().filter(one -> !one.mayBeChance()).toList();
    List<LinkFinding> links =
        relations.links().stream()
            .filter(one -> one.events().stream().map(Event::series).anyMatch(involved::wantsSeries))
            .filter(link -> link.lag() > 0 || !sharesARow(link, claims))
            .toList();
    Optional<Predicate<Event>> asked =
        involved.isAsked() ? Optional.of(involved::wants) : Optional.empty();
    List<SuccessionFinding> successions = Successions.of(survey, redundant, asked);
    List<PatternFinding> patterns =
        PatternFindings.of(workspace, survey, redundant, searches).stream()
            .filter(own -> successions.stream().noneMatch(one -> isPartOf(own, one, redundant)))
            .toList();
    List<SeasonFinding> general = claims.stream().filter(claim -> !claim.isMinor()).toList();
    List<SeasonFinding> large = general.stream().filter(claim -> !claim.addsLittle()).toList();
    List<SeasonFinding> notable = large.stream().filter(claim -> !claim.secondary()).toList();
    boolean noMajor = general.stream().allMatch(SeasonFinding::secondary);
    List<LinkFinding> claimed =
        links.stream().filter(link -> !link.mayBeChance()).limit(MOST_LINKS).toList();
    List<LinkFinding> sure = claimed.stream().filter(link -> !link.addsLittle()).toList();
    List<LinkFinding> late =
        sure.stream().filter(link -> link.lag() == 0).skip(EARLY_LINKS).toList();
    Stream<Finding> told =
        Stream.of(
                notable.stream().limit(EARLY_SEASONS),
                patterns.stream().filter(pattern -> !pattern.mayBeChance()),
                successions.stream().filter(SuccessionFinding::together),
                sure.stream().filter(link -> !late.contains(link)),
                notable.stream().skip(EARLY_SEASONS).limit(MOST * 3 / 5),
                late.stream(),
                large.stream().filter(SeasonFinding::secondary),
                general.stream().filter(SeasonFinding::addsLittle),
                claimed.stream().filter(LinkFinding::addsLittle),
                claims.stream().filter(one -> one.isMinor() && (noMajor || !one.namesDays())))
            .flatMap(some -> some);

    Stream<Finding> doubts =
        Stream.of(seasons, links, patterns)
            .<Finding>flatMap(List::stream)
            .filter(finding -> finding.mayBeChance() && finding.q() < 1)
            .sorted(Comparator.comparingDouble(Finding::q));
    Stream<SuccessionFinding> byCalendar = successions.stream().filter(one -> !one.together());
    doubts = Stream.concat(byCalendar, doubts).limit(MOST_DOUBTS);
    return new Findings(Stream.concat(told.limit(MOST - MOST_DOUBTS), doubts).toList(), survey);
  }

  /**
   * Whether a list with so many claims, and so many links among them, has reached a limit and so
   * may lack findings. The limit on links counts only with {@code ofLinks}.
   */
  public static boolean mayBeCut(long claims, long links, boolean ofLinks) {
    return claims >= MOST - MOST_DOUBTS || (ofLinks && links >= MOST_LINKS);
  }

  /**
   * Whether a link's fields share a season's row, so that it only says again that they are alike.
   */
  private static boolean sharesARow(LinkFinding link, List<SeasonFinding> claims) {
    List<String> fields = List.of(link.lead().leader().field(), link.lead().follower().field());
    return claims.stream().anyMatch(claim -> claim.fields().containsAll(fields));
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

  public List<Finding> doubts() {
    return all.stream().filter(Finding::mayBeChance).toList();
  }
}
