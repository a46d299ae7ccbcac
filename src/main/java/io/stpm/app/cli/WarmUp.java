package io.stpm.app.cli;

import com.esotericsoftware.kryo.Kryo;
import io.stpm.core.values.Aggregate;
import io.stpm.findings.SeriesTests;
import io.stpm.findings.link.LagGrid;
import io.stpm.findings.link.LinkSearch;
import io.stpm.findings.link.Member;
import io.stpm.findings.link.Trials;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Tracks.Track;
import io.stpm.model.stats.Samples;
import io.stpm.result.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Work for a second core while Spark starts on the first, so that a small run does not meet its
 * statistics in the interpreter. Nothing written in Scala may run here, since its singletons can
 * deadlock when two threads initialise them.
 */
final class WarmUp {
  private static final int DAYS = 1200;

  private WarmUp() {}

  /** Initialises Jackson and Kryo. */
  static void libraries() {
    Json.pretty(Json.object().put("warm", 1.0));
    new Kryo().register(Object[].class);
  }

  /** Also fits a few made-up series, and finds the links between them. */
  static void forMining() {
    libraries();
    double[] days = Samples.tabulate(DAYS, day -> day);
    List<LagGrid> scales = LagGrid.of(new Axis(true, 0, 1, days, 1, DAYS));
    FitContext context =
        new FitContext(true, 1, List.of(), AnchorCatalog.of(0, DAYS, 1, List.of()));
    Random noise = new Random(1);
    Signal signal =
        new Signal(days, Samples.map(days, day -> 9 + Math.sin(day / 58) + day % 7 / 6));
    List<Member> members = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      signal = signal.with(Samples.map(signal.values(), value -> value + noise.nextGaussian()));
      Track track = new Track(0, new Subject(name, name, "", ""), signal, true);
      Decomposition fit =
          ModelFit.of(signal, Bookkeeping.of(signal, context), context, List.of()).orElseThrow();
      SeriesTests tests = SeriesTests.of(track, fit, List.of());
      members.add(
          Member.of(
              new Modelled<>(track, track.subject(), fit.model(), tests, 1),
              Aggregate.MEAN,
              scales,
              true));
    }
    LinkSearch.among(members, new Trials(scales, 1, 1, 1, Map.of(), false));
  }
}
