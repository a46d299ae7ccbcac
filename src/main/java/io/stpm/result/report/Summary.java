package io.stpm.result.report;

import static io.stpm.core.settings.Options.DISTANCE;
import static io.stpm.core.settings.Options.MAX_LENGTH;
import static io.stpm.core.settings.Options.MAX_PERIOD;
import static io.stpm.core.settings.Options.MIN_DENSITY;
import static io.stpm.core.settings.Options.MIN_SEASONS;
import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.findings.Finding;
import io.stpm.findings.Findings;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.SeasonFinding;
import io.stpm.findings.wording.Sentences;
import io.stpm.result.RunRecord;
import io.stpm.result.RunRecord.Joined;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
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
  private static final int MOST_UNDER_WAY = 5;

  private Summary() {}

  /** The labelled facts of what was read and assumed. */
  static List<Map.Entry<String, String>> assumptions(RunRecord record) {
    Settings settings = record.settings();
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    BiConsumer<String, String> fact = (label, text) -> facts.add(Map.entry(label, text));
    RunRecord.Input input = record.input();
    Joined whole =
        new Joined(input.name(), input.rows(), input.keys(), input.first(), input.last());
    for (Joined part : input.joined().isEmpty() ? List.of(whole) : input.joined()) {
      Settings own = record.inputSettings().getOrDefault(part.name(), settings);
      fact.accept("Input", input(part, own));
      if (own.has(Options.STEP)) {
        fact.accept("Time", time(part, own));
      }
    }
    fact.accept("Series", Words.count(record.series().size()) + ": " + names(record.series()));
    String granules = settings.asFlags(Options.GRANULE, Options.CYCLE);
    fact.accept("Granules", Words.count(input.granules()) + ", with " + granules);
    fact.accept(
        "Search", settings.asFlags(MAX_PERIOD, MIN_DENSITY, DISTANCE, MIN_SEASONS, MAX_LENGTH));
    transforms(record.series()).ifPresent(text -> fact.accept("Transform", text));
    if (settings.has(Options.LAG)) {
      String lags = Words.some(settings.texts(Options.LAG));
      fact.accept("Lag", lags + ", to the nearest step, for patterns only");
    }
    if (record.search() != null && record.search().approximation() != null) {
      fact.accept("Pruned", pruned(record.search().approximation(), settings));
    }
    record.notes().forEach(note -> fact.accept("Note", note));
    record.warnings().forEach(warning -> fact.accept("Warning", warning));
    return facts;
  }

  private static String names(List<RunRecord.Series> series) {
    return Words.some(series.stream().map(RunRecord.Series::name).toList());
  }

  private static String fewNames(List<RunRecord.Series> series) {
    return series.size() > MOST_NAMED ? Words.count(series.size(), "series") : names(series);
  }

  private static Optional<String> transforms(List<RunRecord.Series> series) {
    List<RunRecord.Series> changed =
        series.stream().filter(one -> one.transform().changesValues()).toList();
    return Groups.by(changed, RunRecord.Series::transform).stream()
        .map(alike -> Words.label(alike.get(0).transform()) + " for " + fewNames(alike))
        .reduce((one, other) -> one + "; " + other)
        .map(text -> text + " (--transform)");
  }

  private static String input(Joined input, Settings settings) {
    String layout = Words.label(settings.get(Options.LAYOUT));
    String text =
        input.name() + ": " + Words.count(input.rows(), "row") + ", " + layout + " layout";
    if (input.keys() > 0) {
      text += ", " + Words.count(input.keys(), "key") + " in " + settings.get(Options.KEY);
    }
    String values = ", values in " + settings.find(Options.VALUE_COLUMN).orElse("");
    return text
        + settings.find(Options.NAME_COLUMN).map(one -> ", series in " + one + values).orElse("");
  }

  private static String time(Joined input, Settings settings) {
    String columns = String.join(" + ", settings.all(Options.TIME));
    String zone =
        settings.find(Options.ZONE).map(given -> ", zone " + Options.ZONE.print(given)).orElse("");
    String source = columns.equals(Options.NO_COLUMN) ? "rows" : columns;
    String span = Words.shortTime(input.first()) + " to " + Words.shortTime(input.last());
    return source + ": " + span + ", step " + settings.get(Options.STEP) + zone;
  }

  private static String pruned(RunRecord.Approximation pruned, Settings settings) {
    String pairs = Words.count(pruned.prunedPairs()) + " of " + Words.count(pruned.pairs(), "pair");
    String series = Words.count(pruned.prunedSeries(), "series");
    String events = Words.count(pruned.prunedEvents(), "event");
    return pairs + ", " + series + " and " + events + " by " + settings.asFlags(Options.MIN_NMI);
  }

  public static String ofInput(RunRecord record) {
    return assumptions(record).stream()
        .map(fact -> "%-9s %s".formatted(fact.getKey(), Words.printable(fact.getValue())) + "\n")
        .collect(Collectors.joining());
  }

  /** The number of patterns that each search found, in words. */
  static String patterns(RunRecord record) {
    List<String> further = record.further().stream().map(Summary::countInFolder).toList();
    return counts(record) + (further.isEmpty() ? "" : "; " + String.join(", ", further));
  }

  private static String countInFolder(RunRecord further) {
    return Words.count(requireNonNull(further.search()).patterns()) + " in " + further.folder();
  }

  /**
   * The counts of the main search, such as "26 seasonal patterns, chance included (7 + 12 + 6 + 1
   * of lengths 1 to 4)".
   */
  private static String counts(RunRecord record) {
    RunRecord.Search search = requireNonNull(record.search());
    if (search.patterns() == 0) {
      return "No seasonal patterns. " + search.whyNoPatterns();
    }
    List<RunRecord.Level> rounds = search.levels();
    int longest =
        rounds.stream().mapToInt(one -> one.reported() > 0 ? one.length() : 0).max().orElse(0);
    List<String> counts = rounds.stream().map(one -> Words.count(one.reported())).toList();
    String byLength = String.join(" + ", counts.subList(0, longest));
    return Words.count(search.patterns(), "seasonal pattern")
        + ", chance included"
        + (longest == 1 ? " (of length 1)" : " (" + byLength + " of lengths 1 to " + longest + ")");
  }

  /** The number of findings in a line, or why there are none. */
  static String verdict(Findings findings, Sentences words) {
    int claims = findings.claims().size();
    int doubts = findings.doubts().size();
    return claims == 0
        ? words.whyNone(findings.survey())
        : Words.count(claims, "finding")
            + (doubts == 0 ? "." : ", and " + doubts + " more that may be chance.");
  }

  /** The summary of a run that tells no findings. */
  public static String ofPatterns(RunRecord record) {
    return ofInput(record) + "\n" + patterns(record) + "\n";
  }

  public static String ofResult(RunRecord record, Findings findings, Sentences words) {
    StringBuilder text = new StringBuilder(ofInput(record));
    List<Finding> claims = findings.claims();
    boolean hasMajor =
        !findings.claims(SeasonFinding.class).stream().allMatch(SeasonFinding::isMinor);
    boolean hasCause =
        !record.settings().has(Options.INVOLVING)
            && findings.claims(LinkFinding.class).stream().anyMatch(LinkFinding::hasCause);
    Predicate<Finding> isAside =
        one ->
            one instanceof SeasonFinding season
                ? season.secondary() || (season.isMinor() && hasMajor)
                : one instanceof LinkFinding link && hasCause && !link.hasCause();
    int told = 0;
    for (Section section : SECTIONS) {
      List<Finding> shown =
          claims.stream()
              .filter(finding -> section.kinds.contains(finding.kind()))
              .filter(isAside.negate())
              .limit(section.most)
              .toList();
      append(section.title, shown, words, text);
      told += shown.size();
    }
    List<Finding> byCalendar =
        findings.doubts().stream().filter(one -> one.kind() == Finding.Kind.SUCCESSION).toList();
    append("Successions that are no claims", byCalendar, words, text);
    text.append(
        findings.miss().map(one -> "\n" + Words.printable(words.nearest(one)) + "\n").orElse(""));
    long links = findings.links().count();
    text.append('\n')
        .append(verdict(findings, words))
        .append(told < claims.size() ? " All are in highlights.csv." : "")
        .append(links == 0 ? "" : " The table links has " + Words.count(links, "row") + ".")
        .append('\n');
    if (claims.isEmpty()) {
      append("May be chance", findings.doubts().stream().limit(MOST_DOUBTS).toList(), words, text);
      text.append(findings.doubts().isEmpty() ? "" : "\n");
    }
    return text.append(patterns(record)).append('\n').toString();
  }

  /** The lines on what is under way or due at the data's end. */
  public static String ofEnd(List<String> alerts) {
    List<String> lines =
        new ArrayList<>(alerts.subList(0, Math.min(alerts.size(), MOST_UNDER_WAY)));
    if (lines.size() < alerts.size()) {
      String more = Words.count(alerts.size() - lines.size());
      lines.add("and " + more + " more, which 'stpm watch' goes on with");
    }
    lines.replaceAll(line -> "    " + Words.printable(line) + "\n");
    return alerts.isEmpty() ? "" : "\nAt the data's end\n" + String.join("", lines);
  }

  private static void append(
      String title, List<Finding> findings, Sentences words, StringBuilder text) {
    text.append(findings.isEmpty() ? "" : "\n" + title + "\n");
    for (int i = 0; i < findings.size(); i++) {
      Finding finding = findings.get(i);
      String opposite =
          finding instanceof SeasonFinding season
              ? words.opposite(season).map(other -> "; " + other).orElse("")
              : "";
      text.append(String.format(Locale.ROOT, "%2d. ", i + 1));
      text.append(Words.printable(words.description(finding) + opposite)).append("\n    ");
      text.append(Words.printable(words.evidence().of(finding))).append('\n');
    }
  }
}
