package io.stpm.findings.selection;

import io.stpm.core.values.Event;
import io.stpm.findings.season.SeasonalEffect;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Profile.Kind;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.symbol.Catalog;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A row of a search's table that goes beyond the calendar or, with no excess, whose order has a
 * season.
 *
 * @param mined the search that found it
 * @param others the same pattern in the other keys that share the row
 * @param scenes one for each event whose series has a model
 */
public record PatternFinding(
    Patterns mined,
    Candidate lead,
    List<Candidate> others,
    SeasonalEffect effect,
    Occurring occurring,
    Optional<Excess> excess,
    List<Scene> scenes,
    double q)
    implements Finding {
  @Override
  public Kind kind() {
    return excess.isPresent() ? Kind.PATTERN : Kind.TIMING;
  }

  @Override
  public List<Event> events() {
    return events(lead).toList();
  }

  private Stream<Event> events(Candidate one) {
    return Arrays.stream(one.pattern().events()).mapToObj(mined.catalog().events()::get);
  }

  @Override
  public List<Event> also() {
    return others.stream().flatMap(this::events).toList();
  }

  /** The series of each event. */
  public List<Catalog.Series> series() {
    return Arrays.stream(lead.pattern().events()).mapToObj(mined.catalog()::seriesOf).toList();
  }

  /** Whether the pattern's events are of several keys. */
  public boolean joinsKeys() {
    return series().stream().map(Catalog.Series::key).distinct().count() > 1;
  }

  /** One name for each set of series that measure one thing. */
  public Set<String> things(RedundantSeries redundant) {
    boolean keyed = joinsKeys();
    return series().stream()
        .map(one -> SeriesIds.name(keyed ? one.key() : "", redundant.thingOf(one.field())))
        .collect(Collectors.toSet());
  }

  /** The keys that share the row, the lead's first. */
  public List<String> keys() {
    return Stream.concat(Stream.of(lead), others.stream())
        .map(one -> mined.catalog().seriesOf(one.pattern().events()[0]).key())
        .toList();
  }

  /** The occurrences by which a pattern goes beyond the calendar; for a timing, its strength. */
  public double worth() {
    return (1 + others.size()) * excess.map(Excess::surplus).orElse(lead.strength());
  }

  /** The scene of the last event, which shows what the pattern does to its series. */
  public Optional<Scene> outcome() {
    Stream<Scene> last = scenes.stream().filter(one -> one.event() == lead.pattern().length() - 1);
    return last.filter(scene -> Double.isFinite(scene.mean() + scene.expected())).findFirst();
  }

  public PatternFinding with(List<Scene> seen) {
    return new PatternFinding(mined, lead, others, effect, occurring, excess, seen, q);
  }

  @Override
  public Optional<UsualTime> time() {
    return Optional.of(effect.time());
  }

  /** The p-value by the shuffles, if there were any. */
  public OptionalDouble pValue() {
    return mined.chance().pValue(lead.strength());
  }
}
