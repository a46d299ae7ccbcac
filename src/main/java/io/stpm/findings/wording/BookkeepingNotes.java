package io.stpm.findings.wording;

import io.stpm.core.Groups;
import io.stpm.findings.season.SeriesTests;
import io.stpm.findings.season.Survey;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.Exposure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what was taken for bookkeeping and not for a season, and which columns were not tested. */
public final class BookkeepingNotes {
  private static final int MOST_NAMED = 4;

  private static final List<Map.Entry<String, Predicate<Bookkeeping>>> NOTES =
      List.of(
          Map.entry(
              "Judged by the rise, as a running total", one -> one.counter() && !one.resets()),
          Map.entry(
              "Judged by the rise, as a running total that starts again or drops out",
              Bookkeeping::resets),
          Map.entry(
              "Judged per day, since longer months have more",
              one -> one.exposure() == Exposure.DAYS),
          Map.entry(
              "Judged per business day, since months with more of those have more",
              one -> one.exposure() == Exposure.BUSINESS_DAYS),
          Map.entry(
              "Zeros at the start are taken for a time before opening", Bookkeeping::opensLate),
          Map.entry("Zeros at the end are taken for a time after closing", Bookkeeping::hasClosed));

  /** A series to which the note at an index applies. */
  private record Noted(int note, String series) implements Serializable {
    static Stream<Noted> of(SeriesTests tests) {
      return IntStream.range(0, NOTES.size())
          .filter(note -> NOTES.get(note).getValue().test(tests.bookkeeping()))
          .mapToObj(note -> new Noted(note, tests.subject().series()));
    }
  }

  private BookkeepingNotes() {}

  public static List<String> of(Survey survey) {
    List<String> notes = new ArrayList<>();
    List<Noted> all = survey.collect((tests, claims) -> Noted.of(tests));
    for (List<Noted> alike :
        Groups.by(
            all.stream().sorted(Comparator.comparingInt(Noted::note)).toList(), Noted::note)) {
      notes.add(
          note(
              NOTES.get(alike.get(0).note).getKey(),
              alike.stream().map(Noted::series).sorted().toList()));
    }
    List<String> untested = survey.models().tracks().untested();
    if (!untested.isEmpty()) {
      String text = "Not tested, as a flag, an error bar, a compass direction or free text";
      notes.add(note(text, untested) + " Name one in --series to test it.");
    }
    return notes;
  }

  private static String note(String text, List<String> names) {
    return text + ": " + Sentences.list(names, MOST_NAMED, "series") + ".";
  }
}
