package io.stpm.model.series;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Page;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Amount;
import io.stpm.core.values.DenseValues;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.EventTicks;
import io.stpm.core.values.Events;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.InputPlan;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Turns each series' values into runs of events. */
public final class Symbolizer {
  private static final int FILL_PAGE_BITS = 20;

  private Symbolizer() {}

  /** The symbols of one search. The models must be there if its adjustments need them. */
  public static Symbols symbolize(
      Workspace workspace,
      SeriesValues read,
      Optional<? extends Models<?>> models,
      SearchSettings search) {
    InputPlan plan = read.plan();
    Layout layout = plan.layout();
    Amount fill = search.options().get(Options.FILL);
    int longestGap = fill.inUnits(0, plan.range().ticks().micros(), RoundingMode.FLOOR, "--fill");
    if (longestGap > 0 && layout.isAlwaysObserved()) {
      throw new Refusal("--fill is for readings, not for intervals or sequences. Leave it out.");
    }
    Shared<Adjustments> how = workspace.share(Adjustments.of(plan, search));
    ModelledValues modelled =
        how.value().needsModels() && !layout.isAlwaysObserved()
            ? ModelledValues.of(workspace, models.orElseThrow(), how)
            : new ModelledValues(read.only(id -> how.value().isSearched(id)), List.of());
    long last = plan.range().last();
    JavaRDD<TickValues> moved =
        modelled.values().pieces().map(one -> how.value().lagged(one, last));
    SeriesValues values = modelled.values().with(moved.filter(piece -> piece.size() > 0));
    NavigableMap<Integer, Fit> fits = new TreeMap<>();
    modelled.spells().forEach(one -> fits.put(one.id(), one.fit()));
    boolean onlySpells = how.value().spells().equals(Map.of("", true));
    if (!onlySpells) {
      fits.putAll(Fitter.fit(workspace, values.only(id -> !how.value().isSpells(id)), how));
    }
    if (fits.isEmpty() && how.value().spells().containsValue(true)) {
      throw new Refusal(
          "--symbolize spells leaves no series: text with many different values has no spells. Use"
              + " --symbolize none for it.");
    }
    boolean acrossKeys = search.options().isOn(Options.ACROSS_KEYS) && plan.series().hasKeys();
    Shared<Catalog> catalog = workspace.share(Catalog.of(plan.series(), fits, acrossKeys));
    boolean joined = !layout.isAlwaysObserved();
    JavaRDD<Events> events = values.pieces().map(piece -> events(piece, catalog.value(), joined));
    if (longestGap > 0) {
      events =
          values.areWhole()
              ? events.map(whole -> whole.runs().filled(longestGap))
              : filledByPage(events, longestGap, workspace.partitions(plan.size()));
    }
    boolean byScope = values.grouping() == SeriesValues.Grouping.KEYS && !acrossKeys;
    SpellCensus spells = SpellCensus.of(modelled.spells());
    long size = onlySpells ? spells.runs() : plan.size();
    return new Symbols(catalog, events, byScope, plan.range(), layout, size, spells);
  }

  private static Events events(TickValues values, Catalog catalog, boolean joined) {
    int index = catalog.indexOfInput(values.series());
    Catalog.Series series = catalog.series().get(index);
    if (values instanceof DenseValues dense) {
      return new EventTicks(
          index, series.firstEvent(), dense.firstTick(), codes(dense.values(), series));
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
      boolean absent = Double.isNaN(values[tick]);
      codes[tick] = (char) (absent ? 0 : series.eventOf(values[tick]) - series.firstEvent() + 1);
    }
    return codes;
  }

  /** Each page of ticks also gets the runs just beyond its borders, to see the gaps across them. */
  private static JavaRDD<Events> filledByPage(
      JavaRDD<Events> events, int longestGap, int partitions) {
    return ByKey.group(
            events.flatMapToPair(piece -> withMargins(piece.runs(), longestGap)), partitions)
        .mapValues(pieces -> EventRuns.merge(pieces, true))
        .map(page -> onPage(page._2().filled(longestGap), page._1().index(), 0))
        .filter(runs -> runs.size() > 0)
        .map(Events.class::cast);
  }

  private static EventRuns onPage(EventRuns runs, long page, long margin) {
    return runs.clip((page << FILL_PAGE_BITS) - margin, ((page + 1) << FILL_PAGE_BITS) + margin);
  }

  private static Iterator<Tuple2<Page, EventRuns>> withMargins(EventRuns runs, int longestGap) {
    Set<Long> pages = new TreeSet<>();
    for (int run = 0; run < runs.size(); run++) {
      long first = (runs.starts()[run] - longestGap - 1) >> FILL_PAGE_BITS;
      long last = (runs.end(run) + longestGap) >> FILL_PAGE_BITS;
      LongStream.rangeClosed(first, last).forEach(pages::add);
    }
    return pages.stream()
        .map(at -> new Tuple2<>(new Page(runs.series(), at), onPage(runs, at, longestGap + 1L)))
        .filter(page -> page._2().size() > 0)
        .iterator();
  }
}
