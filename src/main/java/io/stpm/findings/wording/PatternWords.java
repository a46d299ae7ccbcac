package io.stpm.findings.wording;

import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.Succession;
import io.stpm.findings.TestedSeason;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.series.Alphabet;
import io.stpm.model.series.Catalog;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Intervals and their relations in words, such as "high fog comes within a spell of high wind, and
 * high jams follows both, about 3 hours later".
 *
 * @param names the events in words
 * @param starts the times at which the intervals of a typical occurrence start, in days or else in
 *     ticks
 * @param ends the times at which those intervals end
 * @param noun the words for an interval, such as "a spell"
 */
public record PatternWords(
    List<String> names,
    Pattern pattern,
    double[] starts,
    double[] ends,
    boolean hasClock,
    String noun) {
  public static PatternWords of(PatternFinding finding) {
    Ticks ticks = finding.mined().timeline().ticks();
    boolean hasClock = ticks instanceof Ticks.Clock;
    double tick = hasClock ? (double) ticks.micros() / Span.DAY : 1;
    Witnesses.Witness typical = finding.occurring().typical();
    LongToDoubleFunction time = at -> tick * (double) (at - typical.start()[0]);
    double[] starts = Arrays.stream(typical.start()).mapToDouble(time).toArray();
    double[] ends = Arrays.stream(typical.end()).mapToDouble(time).toArray();
    Pattern pattern = finding.lead().pattern();
    return new PatternWords(names(finding), pattern, starts, ends, hasClock, "a spell");
  }

  public static PatternWords of(Succession succession) {
    List<String> names = succession.seasons().stream().map(PatternWords::name).toList();
    return new PatternWords(
        names, succession.pattern(), succession.starts(), succession.ends(), true, "the season");
  }

  /**
   * The gaps between the starts, such as "high humidity begins about 3 weeks after low temp, and
   * high flu 7 weeks after that".
   */
  String gaps() {
    IntFunction<String> lead =
        index -> CalendarWords.lasting(Math.max(1, starts[index] - starts[index - 1]), hasClock);
    String third =
        names.size() > 2 ? ", and " + names.get(2) + " " + lead.apply(2) + " after that" : "";
    return names.get(1) + " begins about " + lead.apply(1) + " after " + names.get(0) + third;
  }

  /**
   * The events of a pattern, such as "very high temp" for a bin, and "weather = rain" for a value.
   */
  public static List<String> names(PatternFinding finding) {
    return IntStream.range(0, finding.events().size()).mapToObj(i -> name(finding, i)).toList();
  }

  private static String name(PatternFinding finding, int index) {
    Catalog.Series series = finding.series().get(index);
    String name = finding.joinsKeys() ? series.name() : series.field();
    String symbol = finding.events().get(index).symbol();
    Alphabet bins = series.alphabet();
    boolean isAdjective = !bins.hasOwnNames() || bins.symbols().equals(Alphabet.SPELLS.symbols());
    return bins.binned() && isAdjective
        ? symbol.replace('_', ' ') + " " + name
        : name + " = " + symbol;
  }

  private static String name(TestedSeason season) {
    String field = season.subject().field();
    String symbol = season.event().symbol();
    return season.subject().isState() ? field + " = " + symbol : symbol + " " + field;
  }

  /** Ties each event to the latest one that it meets, or else to all before it. */
  String sentence() {
    StringBuilder words = new StringBuilder();
    for (int index = 1; index < pattern.length(); index++) {
      int met = index - 1;
      while (met >= 0 && pattern.relation(met, index) == Relation.FOLLOWED_BY.code()) {
        met--;
      }
      words.append(index == 1 ? "" : index == pattern.length() - 1 ? ", and " : ", ");
      words.append(met < 0 ? following(index) : meeting(met, index));
    }
    return words.toString();
  }

  private String following(int index) {
    double gap = starts[index] - Samples.max(Arrays.copyOf(ends, index));
    String when =
        gap > 0 ? ", about " + CalendarWords.lasting(gap, hasClock) + " later" : " at once";
    return index == 1
        ? noun + " of " + names.get(0) + " is followed by " + names.get(1) + when
        : names.get(index) + " follows " + (index == 2 ? "both" : "them all") + when;
  }

  private String meeting(int met, int index) {
    String other = (index == 1 ? noun + " of " : "the ") + names.get(met);
    if (pattern.relation(met, index) == Relation.OVERLAPS.code()) {
      return names.get(index) + " begins during " + other + " and outlasts it";
    }
    boolean together = starts[met] == starts[index] && ends[met] == ends[index];
    return names.get(index) + (together ? " comes with " : " comes within ") + other;
  }
}
