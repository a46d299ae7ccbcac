package io.stpm.testing;

import io.stpm.findings.SeriesTests;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Days;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Tracks.Track;
import java.util.List;
import java.util.Optional;

/** Fits and tests of signals on a clock, with no Spark. */
public final class Fits {
  private Fits() {}

  public static FitContext context(Signal signal) {
    AnchorCatalog anchors =
        AnchorCatalog.of(
            Days.of(signal.times()[0]), Days.of(signal.end()) + 1, signal.spacing(), List.of());
    return new FitContext(true, signal.spacing(), List.of(), anchors);
  }

  public static Optional<SeriesTests> tests(
      String key, String field, Signal signal, FitContext context) {
    Subject subject = new Subject(SeriesIds.name(key, field), field, "", "");
    Track track = new Track(subject.series().hashCode(), subject, signal, true);
    return ModelFit.of(signal, Bookkeeping.of(signal, context), context)
        .map(fit -> SeriesTests.of(track, fit, List.of()));
  }
}
