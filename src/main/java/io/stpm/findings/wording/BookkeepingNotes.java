package io.stpm.findings.wording;

import io.stpm.findings.SeriesTests;
import io.stpm.findings.Survey;
import io.stpm.model.fit.Bookkeeping;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Says what was taken for bookkeeping and not for a season, and which columns were not tested. */
public final class BookkeepingNotes {
  private static final int MOST_NAMED = 4;

  private record Noted(String note, String series) implements Serializable {}

  private BookkeepingNotes() {}

  private static Stream<Noted> notesOf(SeriesTests tests) {
    Bookkeeping kept = tests.bookkeeping();
    String resets = kept.resets() ? " that starts again or drops out" : "";
    String incomplete = "The last reading falls far short, and is left out as maybe incomplete";
    Stream<String> notes =
        Stream.of(
            kept.counter() ? "Judged by the rise, as a running total" + resets : "",
            switch (kept.exposure()) {
              case NONE -> "";
              case DAYS -> "Judged per day, since longer months have more";
              case BUSINESS_DAYS ->
                  "Judged per business day, since months with more of those have more";
            },
            kept.opensLate() ? "Zeros at the start are taken for a time before opening" : "",
            kept.hasClosed() ? "Zeros at the end are taken for a time after closing" : "",
            kept.endsIncomplete() ? incomplete : "");
    Stream<String> nouns = tests.borrowed().stream().map(CalendarWords::noun);
    Stream<String> loans = nouns.map("The shape of the %s is borrowed from other keys"::formatted);
    return Stream.concat(notes, loans)
        .filter(note -> !note.isEmpty())
        .map(note -> new Noted(note, tests.subject().series()));
  }

  public static List<String> of(Survey survey) {
    List<String> notes = new ArrayList<>();
    Map<String, List<String>> named = new TreeMap<>();
    for (Noted one : survey.collect((tests, claims) -> notesOf(tests))) {
      named.computeIfAbsent(one.note, unused -> new ArrayList<>()).add(one.series);
    }
    named.forEach((text, names) -> notes.add(note(text, names.stream().sorted().toList())));
    List<String> unfit = survey.models().unfit().value().stream().distinct().sorted().toList();
    if (!unfit.isEmpty()) {
      notes.add(note("Not tested, since no model could be fitted to their values", unfit));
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
