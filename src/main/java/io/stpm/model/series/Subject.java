package io.stpm.model.series;

import io.stpm.core.Words;
import io.stpm.core.values.Event;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Lexicon;
import java.io.Serializable;
import java.util.Comparator;

/**
 * What a finding can be about: the values of a series, or one of its states.
 *
 * @param symbol the state; empty for values
 * @param otherSymbol the series' other state, if it has just two
 */
public record Subject(String series, String field, String symbol, String otherSymbol)
    implements Serializable {
  public static final Comparator<Subject> BY_NAME =
      Comparator.comparing(Subject::series).thenComparing(Subject::symbol);

  public boolean isState() {
    return !symbol.isEmpty();
  }

  /** Whether the symbol of a finding is a state, and not the high or low of numbers. */
  public static boolean namesState(String symbol) {
    return !symbol.equals("high") && !symbol.equals("low");
  }

  public boolean restatesCalendar() {
    return isState()
        && (Lexicon.CALENDAR_STATE.names(Words.plainName(field))
            || Lexicon.BY_DAY_OR_NIGHT.names(Words.plainName(symbol)));
  }

  /** This subject in all keys, under its field's name. */
  public Subject ofField() {
    return new Subject(field, field, symbol, otherSymbol);
  }

  /** The series' key; empty if the input has none. */
  public String key() {
    return SeriesIds.keyIn(series, field);
  }

  /** The name by which a user looks the subject up: its key or, where it has none, its series. */
  public String keyOrSeries() {
    return key().isEmpty() ? series : key();
  }

  /** The event that holds when the subject's signal is high, or else low. */
  public Event event(boolean high) {
    if (isState()) {
      return new Event(series, high ? symbol : otherSymbol);
    }
    return new Event(series, high ? "high" : "low");
  }
}
