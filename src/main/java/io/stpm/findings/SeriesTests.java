package io.stpm.findings;

import io.stpm.core.settings.Transform;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.Decomposition.Layer;
import io.stpm.model.fit.Deviations;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Term;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Tracks.Track;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What is read off one subject's fit, and kept beside its model on the executors.
 *
 * @param id its series', as the input numbers it
 * @param binned whether its values are cut into bins that the user has not named
 * @param tried the cycles that it covers
 * @param borrowed the cycles whose shapes it takes from other keys
 */
public record SeriesTests(
    int id,
    Subject subject,
    boolean binned,
    Bookkeeping bookkeeping,
    List<Covered> tried,
    List<Cycle> borrowed,
    List<SeasonalEffect> seasons)
    implements Serializable {
  /** The level decides which values are high once it varies half as much as the deviations. */
  private static final double NOTABLE_LEVEL = 0.5;

  private static final int SAMPLED = 100;

  /** A cycle, with the transform that suits a search for patterns in it. */
  public record Covered(Cycle cycle, Transform advice) implements Serializable {}

  /** Reads the seasons off a fit: those of the cycles that were asked for, or else all. */
  public static SeriesTests of(Track track, Decomposition fit, List<Cycle> asked) {
    List<Covered> tried = new ArrayList<>();
    for (Layer layer : fit.layers()) {
      for (Term term : layer.terms()) {
        tried.add(new Covered(term.cycle(), advice(term.deviations())));
      }
    }
    Subject subject = track.subject();
    List<SeasonalEffect> seasons = SeasonReader.read(fit, subject.isState());
    if (!asked.isEmpty()) {
      tried.removeIf(one -> asked.stream().noneMatch(one.cycle::isLike));
      seasons.removeIf(one -> asked.stream().noneMatch(one.cycle()::isLike));
    }
    SeriesModel model = fit.model();
    return new SeriesTests(
        track.id(), subject, track.binned(), model.bookkeeping(), tried, model.borrowed(), seasons);
  }

  private static Transform advice(Deviations deviations) {
    double[] levels = Samples.some(deviations.baseline(), SAMPLED);
    double scale = deviations.relative() ? Samples.mean(levels) : 1;
    double swing = scale * Samples.deviation(Samples.some(deviations.signal().values(), SAMPLED));
    if (Samples.deviation(levels) <= NOTABLE_LEVEL * swing) {
      return Transform.NONE;
    }
    return deviations.relative() && Samples.min(levels) > 0 ? Transform.RATIO : Transform.DETREND;
  }

  public Optional<Covered> covered(Cycle cycle) {
    return tried.stream().filter(one -> one.cycle.isLike(cycle)).findFirst();
  }

  /** The absence of a state is news only as its one other state, and if the first has no season. */
  List<SeasonalEffect> news() {
    return seasons.stream().filter(this::isNews).toList();
  }

  private boolean isNews(SeasonalEffect season) {
    boolean mirrors =
        seasons.stream().anyMatch(one -> one.high() && one.pValue() == season.pValue());
    return !subject.isState() || season.high() || (!subject.otherSymbol().isEmpty() && !mirrors);
  }
}
