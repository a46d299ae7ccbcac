package io.stpm.findings.wording;

import io.stpm.findings.select.PatternFinding;
import io.stpm.model.Event;
import io.stpm.model.Pattern;
import io.stpm.model.Relation;
import io.stpm.series.Catalog;

/** A pattern in words, such as "high solar, with high temp during it". */
public final class PatternWords {
  private PatternWords() {}

  /** Ties each event to the latest one that it meets, or else to the one before. */
  static String of(PatternFinding finding) {
    Pattern pattern = finding.found().pattern();
    Catalog catalog = finding.mined().catalog();
    StringBuilder words = new StringBuilder(event(pattern.events()[0], catalog));
    for (int index = 1; index < pattern.length(); index++) {
      int met = index - 1;
      while (met >= 0 && pattern.relation(met, index) == Relation.FOLLOWED_BY.code()) {
        met--;
      }
      String event = event(pattern.events()[index], catalog);
      String other = met < 0 || index == 1 ? "it" : event(pattern.events()[met], catalog);
      if (met < 0) {
        words.append(", then ").append(event);
      } else {
        words
            .append(index == 1 ? ", with " : ", and ")
            .append(event)
            .append(
                pattern.relation(met, index) == Relation.CONTAINS.code()
                    ? " during "
                    : " overlapping the end of ")
            .append(other);
      }
    }
    return words.toString();
  }

  /** Such as "very high temp" for a bin, and "weather = rain" for a value. */
  public static String event(int id, Catalog catalog) {
    Event event = catalog.events().get(id);
    return catalog.seriesOf(id).alphabet().binned()
        ? event.symbol().replace('_', ' ') + " " + event.series()
        : event.series() + " = " + event.symbol();
  }
}
