package io.stpm.model.series;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.SymbolRules;
import io.stpm.core.settings.Transform;
import io.stpm.core.time.Amount;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Aggregate;
import io.stpm.core.values.Runs;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import java.io.Serializable;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * How each series becomes symbols in one search: its transform or its spells, its lag, and its
 * cuts. The maps are by the name of a series or of a field, and "" stands for all others.
 *
 * @param searched for each field, whether the search has it
 * @param lags in ticks
 * @param cuts the methods that were chosen, which win over the rules
 */
public record Adjustments(
    SeriesIds ids,
    boolean[] searched,
    Map<String, Transform> transforms,
    Map<String, Boolean> spells,
    Map<String, Long> lags,
    SymbolRules rules,
    Map<String, SymbolMethod> cuts)
    implements Serializable {
  private static final String OTHERS = "";

  public static Adjustments of(InputPlan plan, SearchSettings search) {
    SeriesIds ids = plan.series();
    Settings settings = search.options();
    Map<String, Transform> transforms = byName(settings, Options.TRANSFORM, ids, asked -> asked);
    for (Field field : ids.fields()) {
      Transform asked = transforms.getOrDefault(field.name(), Transform.NONE);
      if (field.isText() && asked.changesValues()) {
        throw Refusal.of(
            "--transform %s needs numbers, and %s holds text. Name only series of numbers.",
            Words.label(asked), Words.quote(field.name()));
      }
    }
    transforms.putAll(search.transforms());
    Map<String, Boolean> spells = new HashMap<>();
    if (settings.all(Options.SYMBOLIZE).stream().anyMatch(rule -> rule.value().isSpells())) {
      if (plan.layout().isAlwaysObserved()) {
        throw new Refusal(
            "--symbolize spells is for readings; intervals and sequences are spells already. Leave"
                + " it out.");
      }
      spells = byName(settings, Options.SYMBOLIZE, ids, SymbolMethod::isSpells);
    }
    Map<String, Long> lags = byName(settings, Options.LAG, ids, lag -> ticks(lag, plan.range()));
    return new Adjustments(
        ids, searched(ids, settings), transforms, spells, lags, plan.symbols(), search.cuts());
  }

  private static <T, V> Map<String, V> byName(
      Settings settings, Option<SeriesRule<T>> option, SeriesIds ids, Function<T, V> value) {
    Map<String, V> values = new HashMap<>();
    SeriesRule.general(settings.all(option)).ifPresent(all -> values.put(OTHERS, value.apply(all)));
    SeriesRule.bySeries(settings.all(option), ids::allNames, option)
        .forEach((name, own) -> values.put(name, value.apply(own)));
    return values;
  }

  /** A search for a further cycle has only the fields that its {@code --series} names. */
  private static boolean[] searched(SeriesIds ids, Settings settings) {
    Names fields = new Names(ids.fieldNames(), "series");
    List<String> known = fields.known(settings.all(Options.SERIES));
    Set<String> named = Set.copyOf(fields.select(known, Options.SERIES));
    boolean[] searched = new boolean[ids.fields().size()];
    for (int i = 0; i < searched.length; i++) {
      searched[i] = named.isEmpty() || named.contains(ids.fields().get(i).name());
    }
    return searched;
  }

  private static long ticks(Amount lag, TickRange range) {
    long ticks = lag.inUnits(0, range.ticks().micros(), RoundingMode.HALF_UP, Options.LAG.flag());
    if (range.ticks() instanceof Ticks.Lanes) {
      throw new Refusal("--lag cannot move the events of ready-made sequences. Leave it out.");
    } else if (ticks < 1 || ticks >= range.count()) {
      throw Refusal.of(
          "--lag %s is %s, and the data has %,d. Give at least the step of %s, and less than the"
              + " whole.",
          lag, Words.count(ticks, "tick"), range.count(), range.ticks().step());
    }
    return ticks;
  }

  /** The value for a series, or else for its field, for all others, or the usual one. */
  private <V> V lookUp(Map<String, V> values, int id, V usual) {
    V general = values.getOrDefault(OTHERS, usual);
    return values.size() == (values.containsKey(OTHERS) ? 1 : 0)
        ? general
        : values.getOrDefault(ids.name(id), values.getOrDefault(ids.fieldOf(id).name(), general));
  }

  boolean isSearched(int id) {
    return searched[id % searched.length];
  }

  public Transform transformOf(int id) {
    return ids.fieldOf(id).isText() ? Transform.NONE : lookUp(transforms, id, Transform.NONE);
  }

  boolean isSpells(int id) {
    return lookUp(spells, id, false);
  }

  /** The ticks by which a series is later in patterns than in its model. */
  public long lagOf(int id) {
    return lookUp(lags, id, 0L);
  }

  public SymbolMethod methodOf(int id) {
    String name = ids.name(id);
    Field field = ids.fieldOf(id);
    SymbolMethod method = cuts.getOrDefault(name, rules.of(name, field.name()));
    boolean compass =
        method.kind() == SymbolMethod.Kind.AUTO && field.aggregate() == Aggregate.DIRECTION;
    return compass ? SymbolMethod.COMPASS : method;
  }

  /** Whether some transform is still to be chosen. */
  public boolean leavesAnyChoice() {
    return transforms.containsValue(Transform.AUTO);
  }

  /** Whether some series are transformed or become spells, which only their models can do. */
  public boolean needsModels() {
    return spells.containsValue(true)
        || transforms.values().stream().anyMatch(Transform::changesValues);
  }

  /** A piece moved later. What passes the last tick is lost, so that positions stay. */
  TickValues lagged(TickValues piece, long lastTick) {
    long lag = lagOf(piece.series());
    if (lag == 0) {
      return piece;
    }
    Runs.Builder moved = new Runs.Builder(piece.series(), piece.size());
    for (int i = 0; i < piece.size(); i++) {
      if (piece.start(i) + lag <= lastTick && !Double.isNaN(piece.value(i))) {
        long end = Math.min(lastTick + 1, piece.end(i) + lag);
        moved.addApart(piece.start(i) + lag, end, piece.value(i));
      }
    }
    return moved.build();
  }

  Distribution distribution(TickValues piece) {
    return Distribution.of(piece, methodOf(piece.series()));
  }

  Fit fit(int id, Distribution distribution) {
    Field field = ids.fieldOf(id);
    return field.isText()
        ? Fit.ofText(distribution, field.dictionary())
        : Fit.ofNumbers(ids.name(id), distribution, methodOf(id));
  }

  /** The finished fit of a series whose values are all here. */
  Fit fit(TickValues whole) {
    return fit(whole.series(), distribution(whole)).finish(whole);
  }
}
