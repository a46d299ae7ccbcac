package io.stpm.findings.select;

import io.stpm.analysis.Patterns;
import io.stpm.calendar.UsualTime;
import io.stpm.findings.test.SeasonalEffect;
import io.stpm.model.Event;
import io.stpm.model.SeasonalPattern;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A seasonal pattern whose cycles agree.
 *
 * @param mined the search that found it
 */
public record PatternFinding(
    Kind kind,
    Patterns mined,
    SeasonalPattern found,
    SeasonalEffect effect,
    Occurring occurring,
    double q)
    implements Finding {

  @Override
  public List<Event> events() {
    return Arrays.stream(found.pattern().events()).mapToObj(mined.catalog().events()::get).toList();
  }

  @Override
  public List<Event> also() {
    return List.of();
  }

  @Override
  public Optional<UsualTime> time() {
    return Optional.of(effect.time());
  }

  /** By the shuffles, if there were any. */
  public OptionalDouble pValue() {
    return mined.chance().pValue(found.strength());
  }

  @Override
  public boolean mayBeChance() {
    return Finding.super.mayBeChance() || mined.chance().explains(found.strength());
  }
}
