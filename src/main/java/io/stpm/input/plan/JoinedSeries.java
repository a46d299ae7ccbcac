package io.stpm.input.plan;

import static io.stpm.core.Words.count;

import io.stpm.core.Groups;
import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.SymbolRules;
import io.stpm.core.time.TickRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers the series of several inputs as one. A series with no key serves every key. */
final class JoinedSeries {
  /**
   * The most overlap of inputs that continue each other: a yearly export may start a month early.
   */
  private static final double MOST_OVERLAP = 0.1;

  private final List<InputPlan> plans;
  private final List<String> keys;
  private final List<Field> fields = new ArrayList<>();

  /** The index in the join of each field, by input. */
  private final int[][] fieldsOf;

  private final List<Own> all = new ArrayList<>();

  /** A field of the input with this index. */
  private record Own(int input, int index, Field field) {}

  /** Numbers the series of plans that are on the same ticks. */
  JoinedSeries(List<String> names, List<InputPlan> plans, Notes notes) {
    this.plans = plans;
    Stream<SeriesIds> each = plans.stream().map(InputPlan::series);
    List<List<String>> keyed = each.filter(SeriesIds::hasKeys).map(SeriesIds::keys).toList();
    Stream<String> named = keyed.stream().flatMap(List::stream);
    keys = keyed.isEmpty() ? SeriesIds.NO_KEYS : named.distinct().sorted().toList();
    if (keyed.size() > 1 && keyed.stream().mapToInt(List::size).sum() == keys.size()) {
      String fix = "Match their keys with --alias, or give --across-keys.";
      notes.warn("The inputs have no key in common, so no pattern joins them. %s", fix);
    } else if (!keyed.isEmpty() && keyed.size() < plans.size()) {
      notes.add("The series that have no key serve each of the %s.", count(keys.size(), "key"));
    }
    fieldsOf = new int[plans.size()][];
    for (int input = 0; input < plans.size(); input++) {
      List<Field> own = plans.get(input).series().fields();
      fieldsOf[input] = new int[own.size()];
      for (int index = 0; index < own.size(); index++) {
        all.add(new Own(input, index, own.get(index)));
      }
    }
    for (List<Own> namesakes : Groups.by(all, own -> own.field.name())) {
      boolean one = Groups.subsets(namesakes, 2).allMatch(this::areOneSeries);
      if (one && namesakes.size() > 1) {
        notes.add(
            "%s is one series, which the inputs continue. If they measure different things, rename"
                + " one column.",
            Words.quote(namesakes.get(0).field.name()));
      }
      for (Own own : namesakes) {
        if (!one || own.equals(namesakes.get(0))) {
          String prefix = one ? "" : names.get(own.input) + ".";
          fields.add(own.field.as(prefix + own.field.name(), own.field.aggregate()));
        }
        fieldsOf[own.input][own.index] = fields.size() - 1;
      }
    }
    SeriesIds.checkCount((long) keys.size() * fields.size());
  }

  /**
   * Whether two fields of one name are one series: they are numbers of one unit, and their inputs
   * share too little time to have been given for a link.
   */
  private boolean areOneSeries(List<Own> pair) {
    TickRange a = plans.get(pair.get(0).input).range();
    TickRange b = plans.get(pair.get(1).input).range();
    long shared = Math.min(a.last(), b.last()) - Math.max(a.first(), b.first()) + 1;
    boolean numbers = pair.stream().noneMatch(own -> own.field.isText());
    boolean oneUnit = pair.get(0).field.unit().equalsIgnoreCase(pair.get(1).field.unit());
    return numbers && oneUnit && shared <= MOST_OVERLAP * (double) Math.min(a.count(), b.count());
  }

  SeriesIds ids() {
    return new SeriesIds(keys, fields);
  }

  /**
   * The run's rules for symbols, with what each input has found or been given for its own fields.
   */
  SymbolRules symbolRules(Settings run) {
    SymbolRules given = SymbolRules.of(run.all(Options.SYMBOLIZE), ids()::allNames);
    Map<String, SymbolMethod> methods = new HashMap<>(given.bySeries());
    for (Own own : all) {
      String name = fields.get(fieldsOf[own.input][own.index]).name();
      Optional<SymbolMethod> method = plans.get(own.input).symbols().named(own.field.name());
      method.ifPresent(found -> methods.putIfAbsent(name, found));
    }
    return new SymbolRules(given.general(), methods);
  }

  /** About how many values there are, once an input has at most one a tick for each series. */
  long size() {
    long size = 0;
    for (InputPlan plan : plans) {
      SeriesIds own = plan.series();
      long most = plan.range().count() * own.keys().size() * own.fields().size();
      size += Math.min(plan.size(), most) * (own.hasKeys() ? 1 : keys.size());
    }
    return size;
  }

  Join.Part part(int input) {
    SeriesIds own = plans.get(input).series();
    int[] every = IntStream.range(0, keys.size()).toArray();
    Function<String, int[]> places =
        key -> own.hasKeys() ? new int[] {Collections.binarySearch(keys, key)} : every;
    int[][] served = own.keys().stream().map(places).toArray(int[][]::new);
    return new Join.Part(plans.get(input), served, fieldsOf[input]);
  }
}
