package io.stpm.input.table;

import io.stpm.core.Counts;
import io.stpm.core.settings.Choices.DecimalMark;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Counts cells into a {@link Profile}. {@link #add} takes any text; the other methods are its
 * parts, for cells whose kind is known without one.
 */
final class ProfileBuilder {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final Missing missing;
  private final int mostTexts;
  private final Map<Profile.Kind, Long> kinds = new EnumMap<>(Profile.Kind.class);
  private final double[] extremes = {INFINITY, INFINITY, -INFINITY, -INFINITY};
  private final Map<String, Long> texts = new HashMap<>();
  private final NavigableMap<String, Long> odd = new TreeMap<>();
  private final NavigableMap<String, Long> suffixes = new TreeMap<>();
  private final Map<WrittenTime, Long> dates = new HashMap<>();
  private boolean manyTexts;
  private boolean oddVary;

  ProfileBuilder(Missing missing, int mostTexts) {
    this.missing = missing;
    this.mostTexts = mostTexts;
  }

  void add(String text, long count) {
    double number = Numbers.preferring(DecimalMark.POINT, text);
    if (missing.matches(text, number)) {
      addKind(Profile.Kind.MISSING, count);
      return;
    }
    addText(text, count);
    if (!Double.isNaN(number)) {
      addKind(Profile.Kind.ofNumber(text), count);
      widen(number);
    } else if (missing.isPlaceholder(text)) {
      addKind(Profile.Kind.PLACEHOLDER, count);
    } else {
      addWord(text, count);
    }
  }

  private void addWord(String text, long count) {
    addOdd(text, count);
    WrittenTime written = WrittenTime.parse(text);
    if (written != null && written.isValid()) {
      addTime(written, count);
    } else {
      MarkedNumber.parse(text).ifPresent(marked -> addAmongFirst(suffixes, marked.suffix(), count));
      boolean clock = WrittenTime.parseTimeOfDay(text) != null;
      addKind(clock ? Profile.Kind.TIME_OF_DAY : Profile.Kind.TEXT, count);
    }
  }

  void addKind(Profile.Kind kind, long count) {
    if (count > 0) {
      kinds.merge(kind, count, Long::sum);
    }
  }

  /** Counts the kind of a valid time, and what it says of the order of dates. */
  void addTime(WrittenTime written, long count) {
    if (!written.ordered()) {
      dates.merge(written.date(), count, Long::sum);
    }
    addKind(written.time() < 0 ? Profile.Kind.DATE : Profile.Kind.DATE_AND_TIME, count);
  }

  void widen(double number) {
    if (number < extremes[1] && number != extremes[0] && Double.isFinite(number)) {
      extremes[1] = Math.max(number, extremes[0]);
      extremes[0] = Math.min(number, extremes[0]);
    }
    if (number > extremes[2] && number != extremes[3] && Double.isFinite(number)) {
      extremes[2] = Math.min(number, extremes[3]);
      extremes[3] = Math.max(number, extremes[3]);
    }
  }

  /**
   * Widens the extremes by each number. Few lie outside the extremes so far, and NaN never does.
   */
  void widen(double[] numbers) {
    for (double number : numbers) {
      if (number < extremes[1] || number > extremes[2]) {
        widen(number);
      }
    }
  }

  /** How many more distinct texts must be added, at most, to tell whether there are too many. */
  int textsWanted() {
    return manyTexts ? 0 : mostTexts + 1;
  }

  void addText(String text, long count) {
    if (!manyTexts) {
      texts.merge(text, count, Long::sum);
      manyTexts = texts.size() > mostTexts;
    }
  }

  /**
   * Counts a cell that is no number. Only the first {@link Profile#MOST_ODD} in sort order are
   * kept.
   */
  void addOdd(String text, long count) {
    oddVary |= addAmongFirst(odd, text, count);
  }

  /** Counts a text, drops the last if there is one too many, and tells whether there was. */
  private static boolean addAmongFirst(NavigableMap<String, Long> texts, String text, long count) {
    texts.merge(text, count, Long::sum);
    return texts.size() > Profile.MOST_ODD && texts.pollLastEntry() != null;
  }

  void addAll(Profile profile) {
    manyTexts |= profile.manyTexts();
    oddVary |= profile.oddVary();
    profile.kinds().forEach(this::addKind);
    widen(profile.extremes());
    profile.texts().forEach(this::addText);
    profile.odd().forEach(this::addOdd);
    profile.suffixes().forEach((suffix, count) -> addAmongFirst(suffixes, suffix, count));
    Counts.add(dates, profile.unorderedDates());
  }

  Profile build() {
    Map<String, Long> few = manyTexts ? Map.of() : texts;
    return new Profile(kinds, extremes, mostTexts, few, manyTexts, odd, oddVary, suffixes, dates);
  }
}
