package io.stpm.findings.wording;

import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.findings.selection.PatternFinding;
import io.stpm.findings.selection.Succession;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.stats.Samples;
import io.stpm.model.symbol.Alphabet;
import io.stpm.model.symbol.Catalog;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Intervals and their relations in words, such as "high fog comes within a spell of high wind, and
 * high jams follows both, about 3 hours later".
 *
 * @param names of the events
 * @param starts and {@code ends}: those of a typical occurrence, in days or else in ticks
 * @param noun what an interval is called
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
    double tick = ticks instanceof Ticks.Clock ? (double) ticks.micros() / Span.DAY : 1;
    Witnesses.Witness typical = finding.occurring().typical();
    Function<long[], double[]> times =
        all ->
            Arrays.stream(all)
                .mapToDouble(one -> tick * (double) (one - typical.start()[0]))
                .toArray();
    return new PatternWords(
        names(finding),
        finding.lead().pattern(),
        times.apply(typical.start()),
        times.apply(typical.end()),
        ticks instanceof Ticks.Clock,
        "a spell");
  }

  public static PatternWords of(Succession succession) {
    List<String> names =
        succession.seasons().stream()
            .map(
                one ->
                    one.subject().isState()
                        ? one.subject().field() + " = " + one.event().symbol()
                        : one.event().symbol() + " " + one.subject().field())
            .toList();
    return new PatternWords(
        names, succession.pattern(), succession.starts(), succession.ends(), true, "the season");
  }

  /**
   * Such as "high humidity begins about 3 weeks after low temp, and high flu 7 weeks after that".
   */
  String gaps() {
    IntFunction<String> lead =
        index -> CalendarWords.lasting(Math.max(1, starts[index] - starts[index - 1]), hasClock);
    return names.get(1)
        + " begins about "
        + lead.apply(1)
        + " after "
        + names.get(0)
        + (names.size() > 2 ? ", and " + names.get(2) + " " + lead.apply(2) + " after that" : "");
  }

  /** Such as "very high temp" for a bin, and "weather = rain" for a value. */
  public static List<String> names(PatternFinding finding) {
    return IntStream.range(0, finding.events().size())
        .mapToObj(
            i -> {
              Catalog.Series series = finding.series().get(i);
              String name = finding.joinsKeys() ? series.name() : series.field();
              String symbol = finding.events().get(i).symbol();
              boolean ofLevels =
                  series.alphabet().binned()
                      && (!series.alphabet().hasOwnNames()
                          || series.alphabet().symbols().equals(Alphabet.SPELLS.symbols()));
              return ofLevels ? symbol.replace('_', ' ') + " " + name : name + " = " + symbol;
            })
        .toList();
  }

  /** Ties each event to the latest one that it meets, or else to all before it. */
  String sentence() {
    StringBuilder words = new StringBuilder();
    for (int index = 1; index < pattern.length(); index++) {
      int met = index - 1;
      while (met >= 0 && pattern.relation(met, index) == Relation.FOLLOWED_BY.code()) {
        met--;
      }
      words
          .append(index == 1 ? "" : index == pattern.length() - 1 ? ", and " : ", ")
          .append(met < 0 ? following(index) : meeting(met, index));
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
    return names.get(index)
        + (starts[met] == starts[index] && ends[met] == ends[index]
            ? " comes with "
            : " comes within ")
        + other;
  }
}
