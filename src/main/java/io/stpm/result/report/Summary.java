package io.stpm.result.report;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.findings.Findings;
import io.stpm.findings.selection.EventFinding;
import io.stpm.findings.selection.Finding;
import io.stpm.findings.wording.Sentences;
import io.stpm.result.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A run as lines for a terminal. */
public final class Summary {

  private static final int MOST_NAMED = 4;

  /** A heading with the kinds of claim under it, and how many of those fit on a screen. */
  private record Section(String title, Set<Finding.Kind> kinds, int most) {}

  private static final List<Section> SECTIONS =
      List.of(
          new Section("Seasons", Set.of(Finding.Kind.EVENT), Findings.EARLY_SEASONS),
          new Section("Patterns", Set.of(Finding.Kind.TIMING, Finding.Kind.PATTERN), 3),
          new Section("Successions", Set.of(Finding.Kind.SUCCESSION), 4),
          new Section("Links", Set.of(Finding.Kind.LINK), Findings.EARLY_LINKS));
  private static final int MOST_DOUBTS = 3;

  private Summary() {}

  /** What was read and assumed, as labelled facts. */
  static List<Map.Entry<String, String>> assumptions(RunRecord record) {
    Settings settings = record.settings();
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    RunRecord.Input input = record.input();
    List<RunRecord.Joined> parts =
        input.joined().isEmpty()
            ? List.of(
                new RunRecord.Joined(
                    input.name(), input.rows(), input.keys(), input.first(), input.last()))
            : input.joined();
    for (RunRecord.Joined part : parts) {
      Settings own = settings.choices().inputs().getOrDefault(part.name(), settings);
      facts.add(Map.entry("Input", input(part, own)));
      if (own.has(Options.STEP)) {
        facts.add(Map.entry("Time", time(part, own)));
      }
    }
    facts.add(
        Map.entry(
            "Series",
            Words.count(record.series().size())
                + ": "
                + Words.some(record.series().stream().map(RunRecord.Series::name).toList())));
    facts.add(
        Map.entry(
            "Granules",
            Words.count(record.input().granules())
                + ", with "
                + settings.asFlags(Options.GRANULE, Options.CYCLE)));
    facts.add(
        Map.entry(
            "Search",
            settings.asFlags(
                Options.MAX_PERIOD,
                Options.MIN_DENSITY,
                Options.DISTANCE,
                Options.MIN_SEASONS,
                Options.MAX_LENGTH)));
    transforms(record.series()).ifPresent(text -> facts.add(Map.entry("Transform", text)));
    if (settings.has(Options.LAG)) {
      facts.add(
          Map.entry(
              "Lag",
              Words.some(settings.texts(Options.LAG))
                  + ", to the nearest step, for patterns only"));
    }
    if (record.search() != null && record.search().approximation() != null) {
      facts.add(Map.entry("Pruned", pruned(record.search().approximation(), settings)));
    }
    record.notes().forEach(note -> facts.add(Map.entry("Note", note)));
    record.warnings().forEach(warning -> facts.add(Map.entry("Warning", warning)));
    return facts;
  }

  private static Optional<String> transforms(List<RunRecord.Series> series) {
    List<RunRecord.Series> changed =
        series.stream().filter(one -> one.transform().changesValues()).toList();
    return Groups.by(changed, RunRecord.Series::transform).stream()
        .map(
            alike ->
                Words.label(alike.get(0).transform())
                    + " for "
                    + (alike.size() > MOST_NAMED
                        ? Words.count(alike.size(), "series")
                        : Words.some(alike.stream().map(RunRecord.Series::name).toList())))
        .reduce((one, other) -> one + "; " + other)
        .map(text -> text + " (--transform)");
  }

  private static String input(RunRecord.Joined input, Settings settings) {
    String keys =
        input.keys() == 0
            ? ""
            : ", " + Words.count(input.keys(), "key") + " in " + settings.get(Options.KEY);
    String columns =
        settings
            .find(Options.NAME_COLUMN)
            .map(
                names ->
                    ", series in "
                        + names
                        + ", values in "
                        + settings.find(Options.VALUE_COLUMN).orElse(""))
            .orElse("");
    return input.name()
        + ": "
        + Words.count(input.rows(), "row")
        + ", "
        + Words.label(settings.get(Options.LAYOUT))
        + " layout"
        + keys
        + columns;
  }

  private static String time(RunRecord.Joined input, Settings settings) {
    String columns = String.join(" + ", settings.all(Options.TIME));
    String zone =
        settings.find(Options.ZONE).map(given -> ", zone " + Options.ZONE.print(given)).orElse("");
    return (columns.equals(Options.NO_COLUMN) ? "rows" : columns)
        + ": "
        + Words.shortTime(input.first())
        + " to "
        + Words.shortTime(input.last())
        + ", step "
        + settings.get(Options.STEP)
        + zone;
  }

  private static String pruned(RunRecord.Approximation pruned, Settings settings) {
    return Words.count(pruned.prunedPairs())
        + " of "
        + Words.count(pruned.pairs(), "pair")
        + ", "
        + Words.count(pruned.prunedSeries(), "series")
        + " and "
        + Words.count(pruned.prunedEvents(), "event")
        + " by "
        + settings.asFlags(Options.MIN_NMI);
  }

  public static String ofInput(RunRecord record) {
    return assumptions(record).stream()
        .map(
            fact ->
                String.format(
                    Locale.ROOT, "%-9s %s\n", fact.getKey(), Words.printable(fact.getValue())))
        .collect(Collectors.joining());
  }

  /** How many patterns each search found. */
  static String patterns(RunRecord record) {
    return counts(record)
        + record.further().stream()
            .map(
                one -> Words.count(requireNonNull(one.search()).patterns()) + " in " + one.folder())
            .reduce((one, other) -> one + ", " + other)
            .map(further -> "; " + further)
            .orElse("");
  }

  /** Such as "26 seasonal patterns, chance included (7 + 12 + 6 + 1 of lengths 1 to 4)". */
  private static String counts(RunRecord record) {
    RunRecord.Search search = requireNonNull(record.search());
    if (search.patterns() == 0) {
      return "No seasonal patterns. " + search.whyNoPatterns();
    }
    int longest =
        search.levels().stream()
            .filter(level -> level.reported() > 0)
            .mapToInt(RunRecord.Level::length)
            .max()
            .orElseThrow();
    String byLength =
        search.levels().stream()
            .limit(longest)
            .map(level -> Words.count(level.reported()))
            .collect(Collectors.joining(" + "));
    return Words.count(search.patterns(), "seasonal pattern")
        + ", chance included"
        + (longest == 1 ? " (of length 1)" : " (" + byLength + " of lengths 1 to " + longest + ")");
  }

  /** What was found, in a line. */
  static String verdict(Findings findings, Sentences words) {
    int claims = findings.claims().size();
    int doubts = findings.doubts().size();
    return claims == 0
        ? words.whyNone(findings.survey())
        : Words.count(claims, "finding")
            + (doubts == 0 ? "." : ", and " + doubts + " more that may be chance.");
  }

  public static String ofResult(RunRecord record, Findings findings, Sentences words) {
    StringBuilder text = new StringBuilder(ofInput(record));
    List<Finding> claims = findings.claims();
    boolean hasMajor =
        claims.stream()
            .anyMatch(finding -> finding instanceof EventFinding event && !event.isMinor());
    int told = 0;
    for (Section section : SECTIONS) {
      List<Finding> shown =
          claims.stream()
              .filter(finding -> section.kinds.contains(finding.kind()))
              .filter(
                  finding ->
                      !(finding instanceof EventFinding event
                          && (event.secondary() || (event.isMinor() && hasMajor))))
              .limit(section.most)
              .toList();
      append(section.title, shown, words, text);
      told += shown.size();
    }
    text.append('\n')
        .append(verdict(findings, words))
        .append(told < claims.size() ? " All are in highlights.csv.\n" : "\n");
    if (claims.isEmpty()) {
      append("May be chance", findings.doubts().stream().limit(MOST_DOUBTS).toList(), words, text);
      text.append(findings.doubts().isEmpty() ? "" : "\n");
    }
    return text.append(patterns(record)).append('\n').toString();
  }

  private static void append(
      String title, List<Finding> findings, Sentences words, StringBuilder text) {
    text.append(findings.isEmpty() ? "" : "\n" + title + "\n");
    for (int i = 0; i < findings.size(); i++) {
      Finding finding = findings.get(i);
      String opposite =
          finding instanceof EventFinding event
              ? words.opposite(event).map(other -> "; " + other).orElse("")
              : "";
      text.append(
          String.format(
              Locale.ROOT,
              "%2d. %s\n    %s\n",
              i + 1,
              Words.printable(words.description(finding) + opposite),
              Words.printable(words.evidence().of(finding))));
    }
  }
}
