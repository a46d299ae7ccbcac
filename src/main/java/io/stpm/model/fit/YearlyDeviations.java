package io.stpm.model.fit;

import io.stpm.model.calendar.Cycle;

/** The deviations of a series from its yearly mean, with no weight within its upheavals. */
record YearlyDeviations(Deviations deviations, Upheavals upheavals) {
  static YearlyDeviations of(Remainder rest) {
    Deviations plain = Deviations.of(rest, Cycle.YEAR.length());
    Upheavals upheavals = UpheavalSearch.in(rest, plain.relative());
    return new YearlyDeviations(
        upheavals.stretches().isEmpty() ? plain : upheavals.deviations(rest), upheavals);
  }
}
