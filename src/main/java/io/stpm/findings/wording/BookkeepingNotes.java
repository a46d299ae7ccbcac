package io.stpm.findings.wording;

import io.stpm.findings.season.Survey;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.Exposure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Says what was taken for bookkeeping and not for a season, and which columns were not tested. */
public final class BookkeepingNotes {
  private static final int MOST_NAMED = 4;

  private BookkeepingNotes() {}

  public static List<String> of(Survey survey) {
    List<String> notes = new ArrayList<>();
    BiConsumer<Predicate<Bookkeeping>, String> note =
        (applies, text) -> {
          List<String> names =
              survey.tests().stream()
                  .filter(one -> applies.test(one.bookkeeping()))
                  .map(one -> one.subject().series())
                  .toList();
          if (!names.isEmpty()) {
            notes.add(text + ": " + Sentences.list(names, MOST_NAMED, "series") + ".");
          }
        };
    note.accept(one -> one.counter() && !one.resets(), "Judged by the rise, as a running total");
    note.accept(
        Bookkeeping::resets,
        "Judged by the rise, as a running total that starts again or drops out");
    note.accept(
        one -> one.exposure() == Exposure.DAYS, "Judged per day, since longer months have more");
    note.accept(
        one -> one.exposure() == Exposure.BUSINESS_DAYS,
        "Judged per business day, since months with more of those have more");
    note.accept(Bookkeeping::opensLate, "Zeros at the start are taken for a time before opening");
    note.accept(Bookkeeping::hasClosed, "Zeros at the end are taken for a time after closing");
    List<String> untested = survey.models().tracks().untested();
    if (!untested.isEmpty()) {
      notes.add(
          "Not tested, as a flag, an error bar, a compass direction or free text: "
              + Sentences.list(untested, MOST_NAMED, "series")
              + ". Name one in --series to test it.");
    }
    return notes;
  }
}
