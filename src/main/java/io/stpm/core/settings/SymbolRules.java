package io.stpm.core.settings;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Tells each series its {@link SymbolMethod}, once globs are resolved.
 *
 * @param bySeries the methods given for particular names, with or without a key
 */
public record SymbolRules(SymbolMethod general, Map<String, SymbolMethod> bySeries)
    implements Serializable {
  public static final SymbolRules AUTO = new SymbolRules(SymbolMethod.AUTO, Map.of());

  /** The last rule wins. The names are those of the series, both with and without their keys. */
  public static SymbolRules of(List<SeriesRule<SymbolMethod>> given, Supplier<List<String>> names) {
    // Spells come from a model, for which a series is first read as any other.
    List<SeriesRule<SymbolMethod>> rules = new ArrayList<>(given);
    rules.replaceAll(
        one -> one.value().isSpells() ? new SeriesRule<>(one.series(), SymbolMethod.AUTO) : one);
    SymbolMethod general = SeriesRule.general(rules).orElse(SymbolMethod.AUTO);
    return new SymbolRules(general, SeriesRule.bySeries(rules, names, Options.SYMBOLIZE));
  }

  /** The method given for this very name, if any. */
  public Optional<SymbolMethod> named(String name) {
    return Optional.ofNullable(bySeries.get(name));
  }

  /** A series' own method, or else that of its field. */
  public SymbolMethod of(String series, String field) {
    return named(series).orElseGet(() -> of(field));
  }

  public SymbolMethod of(String name) {
    return bySeries.getOrDefault(name, general);
  }
}
