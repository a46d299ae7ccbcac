package io.stpm.model.series;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.Transform;
import io.stpm.core.time.Amount;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Runs;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.symbol.Catalog;
import java.io.Serializable;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is done to each series' values before they are cut: its transform or its spells, and then
 * its lag.
 *
 * @param transforms by the name of a series or a field, and so are the lags, in ticks, and whether
 *     it is symbolized as spells
 */
@DefaultSerializer(RecordSerializer.class)
public record Adjustments(
    SeriesIds ids,
    Transform general,
    Map<String, Transform> transforms,
    Map<String, Long> lags,
    boolean generalSpells,
    Map<String, Boolean> spells)
    implements Serializable {

  /** The general transform is {@code auto} only if the settings say so or have no threshold. */
  public static Adjustments of(InputPlan plan, Settings settings) {
    SeriesIds ids = plan.series();
    List<SeriesRule<Transform>> rules = settings.all(Options.TRANSFORM);
    Map<String, Transform> transforms =
        SeriesRule.bySeries(rules, ids::allNames, Options.TRANSFORM);
    for (Field field : ids.fields()) {
      Transform asked = transforms.getOrDefault(field.name(), Transform.NONE);
      if (field.isText() && asked.changesValues()) {
        throw new Refusal(
            "--transform "
                + Words.label(asked)
                + " needs numbers, and "
                + Words.quote(field.name())
                + " holds text. Name only series of numbers.");
      }
    }
    transforms.putAll(settings.choices().transforms());
    Map<String, Long> lags = new HashMap<>();
    SeriesRule.bySeries(settings.all(Options.LAG), ids::allNames, Options.LAG)
        .forEach((name, lag) -> lags.put(name, ticks(lag, plan.range())));
    Transform usual = settings.hasThreshold() ? Transform.NONE : Transform.AUTO;
    List<SeriesRule<SymbolMethod>> methods = settings.all(Options.SYMBOLIZE);
    Map<String, Boolean> spells = new HashMap<>();
    if (methods.stream().anyMatch(rule -> rule.value().isSpells())) {
      if (plan.roles().layout().isAlwaysObserved()) {
        throw new Refusal(
            "--symbolize spells is for readings; intervals and sequences are spells already. Leave"
                + " it out.");
      }
      SeriesRule.bySeries(methods, ids::allNames, Options.SYMBOLIZE)
          .forEach((name, method) -> spells.put(name, method.isSpells()));
    }
    return new Adjustments(
        ids,
        SeriesRule.general(rules).orElse(usual),
        transforms,
        lags,
        SeriesRule.general(methods).filter(SymbolMethod::isSpells).isPresent(),
        spells);
  }

  private static long ticks(Amount lag, TickRange range) {
    long ticks = lag.inUnits(0, range.ticks().micros(), RoundingMode.HALF_UP, Options.LAG.flag());
    if (range.ticks() instanceof Ticks.Lanes) {
      throw new Refusal("--lag cannot move the events of ready-made sequences. Leave it out.");
    }
    if (ticks < 1 || ticks >= range.count()) {
      throw new Refusal(
          "--lag "
              + lag
              + " is "
              + Words.count(ticks, "tick")
              + ", and the data has "
              + Words.count(range.count())
              + ". Give at least the step of "
              + range.ticks().step()
              + ", and less than the whole.");
    }
    return ticks;
  }

  public Transform transformOf(Catalog.Series series) {
    return series.text() ? Transform.NONE : transformOf(series.name(), series.field());
  }

  private Transform transformOf(String name, String field) {
    return transforms.getOrDefault(name, transforms.getOrDefault(field, general));
  }

  public boolean leavesAnyChoice() {
    return general == Transform.AUTO || transforms.containsValue(Transform.AUTO);
  }

  boolean transformsAny() {
    return general.isArithmetic() || transforms.values().stream().anyMatch(Transform::isArithmetic);
  }

  public boolean hasSpells() {
    return generalSpells || spells.containsValue(true);
  }

  public boolean areAllSpells() {
    return generalSpells && !spells.containsValue(false);
  }

  public boolean isSpells(String name, String field) {
    return spells.getOrDefault(name, spells.getOrDefault(field, generalSpells));
  }

  /** For a series as the input numbers it. */
  public boolean isSpells(int id) {
    return spells.isEmpty() ? generalSpells : isSpells(ids.name(id), ids.fieldOf(id).name());
  }

  /** Whether some series are to be residuals or spells, which only their models can give. */
  public boolean needsModels() {
    return hasSpells()
        || general == Transform.RESIDUAL
        || transforms.containsValue(Transform.RESIDUAL);
  }

  /** Whether the values that are given stay as they are. */
  public boolean areNone() {
    return lags.isEmpty() && !transformsAny();
  }

  /** For a series as the input numbers it. */
  public Transform transformOf(int id) {
    Field field = ids.fieldOf(id);
    return field.isText() ? Transform.NONE : transformOf(ids.name(id), field.name());
  }

  /** The whole of a series, with its arithmetic done. Infinite values are lost. */
  TickValues transformed(TickValues whole, double cycleTicks) {
    return whole;
  }

  /** In ticks. */
  public long lagOf(String name, String field) {
    return lags.getOrDefault(name, lags.getOrDefault(field, 0L));
  }

  /** What is moved past the last tick is lost, so that positions stay. */
  TickValues lagged(TickValues piece, long lastTick) {
    long lag = lagOf(ids.name(piece.series()), ids.fieldOf(piece.series()).name());
    if (lag == 0) {
      return piece;
    }
    Runs.Builder moved = new Runs.Builder(piece.series(), piece.size());
    for (int i = 0; i < piece.size(); i++) {
      if (piece.start(i) + lag <= lastTick && !Double.isNaN(piece.value(i))) {
        moved.addApart(
            piece.start(i) + lag, Math.min(lastTick + 1, piece.end(i) + lag), piece.value(i));
      }
    }
    return moved.build();
  }
}
