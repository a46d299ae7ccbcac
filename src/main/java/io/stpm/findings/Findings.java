package io.stpm.findings;

import io.stpm.analysis.Patterns;
import io.stpm.findings.select.EventFinding;
import io.stpm.findings.select.EventGroups;
import io.stpm.findings.select.Finding;
import io.stpm.findings.select.LinkFinding;
import io.stpm.findings.select.PatternFinding;
import io.stpm.findings.test.TestedSeason;
import io.stpm.model.Event;
import io.stpm.spark.Workspace;
import io.stpm.util.Groups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * All that a run tells, in reading order: the larger seasons, timing, links, the smaller seasons,
 * further links with no lag, patterns, secondary seasons, those that add little, minor events, and
 * last the few that may be chance.
 */
public record Findings(List<Finding> all, Survey survey) {
  /** The rows of the file, and so many of them for each kind that could fill it. */
  private static final int MOST = 500;

  private static final int MOST_LINKS = 20;
  private static final int MOST_PATTERNS = 12;
  private static final int MOST_DOUBTS = 10;

  /** As many seasons, and links with no lag, as the summary shows come before all others. */
  public static final int EARLY_SEASONS = 8;

  public static final int EARLY_LINKS = 2;

  /** Only events and links with a wanted series are told; the patterns are filtered already. */
  public static Findings of(
      Workspace workspace,
      Survey survey,
      SeriesRelations relations,
      List<Patterns> searches,
      Predicate<String> wanted) {
    EventGroups groups = new EventGroups(survey.tests(), relations.redundant());
    List<TestedSeason> seasons =
        survey.seasons().stream().filter(one -> wanted.test(one.subject().series())).toList();
    List<EventFinding> events = groups.of(seasons.stream().filter(TestedSeason::isClaim).toList());
    List<LinkFinding> links =
        relations.links().stream()
            .filter(link -> link.events().stream().map(Event::series).anyMatch(wanted))
            .filter(
                link ->
                    link.lag() > 0
                        || !shareARow(
                            events,
                            List.of(link.lead().leader().field(), link.lead().follower().field())))
            .toList();
    List<PatternFinding> patterns = patterns(workspace, survey, relations, searches);
    patterns.removeIf(
        pattern ->
            pattern.kind() == Finding.Kind.PATTERN
                && (shareARow(events, fieldsOf(pattern))
                    || (hasAmounts(pattern) && !relations.areAllLinked(fieldsOf(pattern)))));

    List<EventFinding> major =
        events.stream().filter(event -> !event.isMinor() && !event.secondary()).toList();
    List<EventFinding> notable = major.stream().filter(event -> !event.addsLittle()).toList();
    List<LinkFinding> claimed = claims(links, Finding.Kind.LINK, MOST_LINKS).toList();
    List<LinkFinding> sure = claimed.stream().filter(link -> !link.addsLittle()).toList();
    List<LinkFinding> late =
        sure.stream().filter(link -> link.lag() == 0).skip(EARLY_LINKS).toList();
    Stream<Finding> told =
        Stream.of(
                notable.stream().limit(EARLY_SEASONS),
                claims(patterns, Finding.Kind.TIMING, MOST_PATTERNS),
                sure.stream().filter(link -> !late.contains(link)),
                notable.stream().skip(EARLY_SEASONS).limit(MOST * 3 / 5),
                late.stream(),
                claims(patterns, Finding.Kind.PATTERN, MOST_PATTERNS),
                events.stream()
                    .filter(event -> event.secondary() && !event.isMinor() && !event.addsLittle()),
                events.stream().filter(event -> event.addsLittle() && !event.isMinor()),
                claimed.stream().filter(LinkFinding::addsLittle),
                events.stream()
                    .filter(event -> event.isMinor() && (major.isEmpty() || !event.namesDays())))
            .flatMap(some -> some);

    Stream<Finding> doubts =
        Stream.of(
                groups.of(doubtful(seasons)).stream().filter(event -> !event.secondary()).toList(),
                links,
                patterns)
            .<Finding>flatMap(List::stream)
            .filter(finding -> finding.mayBeChance() && finding.q() < 1)
            .sorted(Comparator.comparingDouble(Finding::q))
            .limit(MOST_DOUBTS);
    return new Findings(Stream.concat(told.limit(MOST - MOST_DOUBTS), doubts).toList(), survey);
  }

  /** The shortest first. */
  private static List<PatternFinding> patterns(
      Workspace workspace, Survey survey, SeriesRelations relations, List<Patterns> searches) {
    List<PatternFinding> patterns = new ArrayList<>();
    for (Patterns mined : searches) {
      Cycles.forPatterns(mined.rules(), survey)
          .filter(cycle -> mined.found().levels().size() > 1)
          .map(cycle -> new PatternTests(workspace, mined, survey, relations.redundant(), cycle))
          .ifPresent(
              tests ->
                  patterns.addAll(
                      tests.findings(survey.models().tracks().axis(), searches.size())));
    }
    // The searches of two cycles may both have found it.
    Set<List<Event>> told = new HashSet<>();
    patterns.removeIf(pattern -> !pattern.mayBeChance() && !told.add(pattern.events()));
    patterns.sort(
        Comparator.comparingInt((PatternFinding one) -> one.found().pattern().length())
            .thenComparing(PatternFinding::found));
    return patterns;
  }

  /** That some of a crowd come together only says again that they are alike. */
  private static boolean shareARow(List<EventFinding> events, List<String> fields) {
    return events.stream().anyMatch(event -> event.fields().containsAll(fields));
  }

  /** Spells of amounts coincide by their seasons alone, unless they are linked. */
  private static boolean hasAmounts(PatternFinding pattern) {
    return Arrays.stream(pattern.found().pattern().events())
        .anyMatch(event -> pattern.mined().catalog().seriesOf(event).alphabet().binned());
  }

  private static List<String> fieldsOf(PatternFinding pattern) {
    return Arrays.stream(pattern.found().pattern().events())
        .mapToObj(event -> pattern.mined().catalog().seriesOf(event).field())
        .toList();
  }

  private static <T extends Finding> Stream<T> claims(
      List<T> findings, Finding.Kind kind, int most) {
    return findings.stream()
        .filter(finding -> finding.kind() == kind && !finding.mayBeChance())
        .limit(most);
  }

  /** Those that fall short, for a field and a cycle with no claim. */
  private static List<TestedSeason> doubtful(List<TestedSeason> seasons) {
    return Groups.by(seasons, one -> List.of(one.subject().field(), one.cycle().unit())).stream()
        .filter(alike -> alike.stream().noneMatch(TestedSeason::isClaim))
        .flatMap(List::stream)
        .filter(one -> one.q() < 1)
        .toList();
  }

  public List<Finding> claims() {
    return all.stream().filter(finding -> !finding.mayBeChance()).toList();
  }

  public List<Finding> doubts() {
    return all.stream().filter(Finding::mayBeChance).toList();
  }
}
