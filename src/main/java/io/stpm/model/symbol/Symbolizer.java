package io.stpm.model.symbol;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Page;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.DenseValues;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.EventTicks;
import io.stpm.core.values.Events;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.InputPlan;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.SeriesValues;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Turns each series' values into runs of events. */
public final class Symbolizer {
  private static final int FILL_PAGE_BITS = 20;

  private Symbolizer() {}

  /** The series in the census have their spells for values already. */
  public static Symbols symbolize(
      Workspace workspace,
      InputPlan plan,
      SeriesValues read,
      Settings settings,
      SpellCensus spells) {
    Adjustments adjustments = Adjustments.of(plan, settings);
    SeriesValues values =
        read.adjusted(
            workspace,
            plan,
            adjustments,
            () -> SeasonRules.of(settings.perGranule().get(0), plan.range()).cycleTicks());
    Layout layout = plan.roles().layout();
    int longestGap =
        settings
            .get(Options.FILL)
            .inUnits(0, plan.range().ticks().micros(), RoundingMode.FLOOR, Options.FILL.flag());
    if (longestGap > 0 && layout.isAlwaysObserved()) {
      throw new Refusal("--fill is for readings, not for intervals or sequences. Leave it out.");
    }
    boolean acrossKeys = settings.isOn(Options.ACROSS_KEYS) && plan.series().hasKeys();
    NavigableMap<Integer, Fit> fits = new TreeMap<>(spells.fits());
    boolean onlySpells = !fits.isEmpty() && adjustments.areAllSpells();
    if (!onlySpells) {
      Fitter.fit(workspace, plan, values, settings.choices().cuts()).forEach(fits::putIfAbsent);
    }
    if (fits.isEmpty() && adjustments.hasSpells()) {
      throw new Refusal(
          "--symbolize spells leaves no series: text with many different values has no spells. Use"
              + " --symbolize none for it.");
    }
    Broadcast<Catalog> catalog = workspace.broadcast(Catalog.of(plan.series(), fits, acrossKeys));
    boolean joined = !layout.isAlwaysObserved();
    JavaRDD<Events> events = values.pieces().map(piece -> events(piece, catalog.value(), joined));
    if (longestGap > 0) {
      events =
          values.areWhole()
              ? events.map(whole -> whole.runs().filled(longestGap))
              : filledByPage(events, longestGap, workspace.partitions(plan.size()));
    }
    boolean byScope = values.grouping() == SeriesValues.Grouping.KEYS && !acrossKeys;
    return new Symbols(
        catalog,
        events,
        byScope,
        plan.range(),
        layout,
        onlySpells ? spells.runs() : plan.size(),
        spells);
  }

  private static Events events(TickValues values, Catalog catalog, boolean joined) {
    int index = catalog.indexOfInput(values.series());
    Catalog.Series series = catalog.series().get(index);
    if (values instanceof DenseValues dense) {
      char[] codes =
          series.text() ? codesOfTexts(dense.values(), series) : codes(dense.values(), series);
      return new EventTicks(index, series.firstEvent(), dense.firstTick(), codes);
    }
    EventRuns.Builder events = new EventRuns.Builder(index, values.size());
    for (int i = 0; i < values.size(); i++) {
      int event = series.eventOf(values.value(i));
      if (joined) {
        events.add(values.start(i), values.end(i), event);
      } else {
        events.addApart(values.start(i), values.end(i), event);
      }
    }
    return events.build();
  }

  private static char[] codes(double[] values, Catalog.Series series) {
    char[] codes = new char[values.length];
    for (int tick = 0; tick < codes.length; tick++) {
      codes[tick] =
          (char)
              (Double.isNaN(values[tick])
                  ? 0
                  : series.eventOf(values[tick]) - series.firstEvent() + 1);
    }
    return codes;
  }

  /** A text is its index in a dictionary, so its code can be looked up. */
  private static char[] codesOfTexts(double[] values, Catalog.Series series) {
    // The cuts are the indexes in use but for the last, which has whatever lies above them.
    double[] cuts = series.alphabet().cuts();
    int above = cuts.length == 0 ? 0 : (int) cuts[cuts.length - 1] + 1;
    char[] ofIndex = codes(IntStream.rangeClosed(0, above).asDoubleStream().toArray(), series);
    char[] codes = new char[values.length];
    for (int tick = 0; tick < codes.length; tick++) {
      codes[tick] = Double.isNaN(values[tick]) ? 0 : ofIndex[Math.min(above, (int) values[tick])];
    }
    return codes;
  }

  /** Each page of ticks also gets the runs just beyond its borders, to see the gaps across them. */
  private static JavaRDD<Events> filledByPage(
      JavaRDD<Events> events, int longestGap, int partitions) {
    return events
        .flatMapToPair(piece -> withMargins(piece.runs(), longestGap))
        .groupByKey(partitions)
        .map(
            page ->
                EventRuns.merge(Lazily.stream(page._2().iterator()).toList(), true)
                    .filled(longestGap)
                    .clip(
                        page._1().index() << FILL_PAGE_BITS,
                        (page._1().index() + 1) << FILL_PAGE_BITS))
        .filter(runs -> runs.size() > 0)
        .map(Events.class::cast);
  }

  private static Iterator<Tuple2<Page, EventRuns>> withMargins(EventRuns runs, int longestGap) {
    Set<Long> pages = new TreeSet<>();
    for (int run = 0; run < runs.size(); run++) {
      long last = (runs.end(run) + longestGap) >> FILL_PAGE_BITS;
      for (long page = (runs.starts()[run] - longestGap - 1) >> FILL_PAGE_BITS;
          page <= last;
          page++) {
        pages.add(page);
      }
    }
    return pages.stream()
        .map(
            page ->
                new Tuple2<>(
                    new Page(runs.series(), page),
                    runs.clip(
                        (page << FILL_PAGE_BITS) - longestGap - 1,
                        ((page + 1) << FILL_PAGE_BITS) + longestGap + 1)))
        .filter(page -> page._2().size() > 0)
        .iterator();
  }
}
