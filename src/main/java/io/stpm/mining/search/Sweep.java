package io.stpm.mining.search;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.MinNmi;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Outcome.Tally;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import io.stpm.model.series.Symbols;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Counts patterns for a grid of thresholds. The input is read and cut into sequences once, and all
 * cells with the same tolerance share one search.
 */
public final class Sweep {
  public static final List<Option<?>> AXES =
      List.of(Options.MAX_PERIOD, Options.MIN_DENSITY, Options.MIN_SEASONS, Options.EPSILON);

  private static final int MOST_CELLS = 1000;

  /** One combination, with its number of patterns of each length. */
  public record Cell(Thresholds thresholds, Tolerance tolerance, long[] patterns) {}

  private Sweep() {}

  /** The settings for each combination of the values given. */
  public static List<Settings> grid(Settings settings, Map<Option<?>, List<String>> values) {
    List<Settings> cells = List.of(settings);
    for (Option<?> axis : AXES) {
      List<String> points = values.getOrDefault(axis, List.of());
      Function<Settings, Stream<Settings>> varied =
          cell -> points.stream().map(point -> cell.withText(axis, List.of(point)));
      cells = points.isEmpty() ? cells : cells.stream().flatMap(varied).toList();
      if (cells.size() > MOST_CELLS) {
        throw Refusal.of("The grid has more than %,d cells. Give fewer values.", MOST_CELLS);
      }
    }
    return cells;
  }

  public static List<Cell> run(Workspace workspace, Symbols symbols, List<Settings> grid) {
    Settings settings = grid.get(0);
    List<SeasonRules> cells =
        grid.stream().map(cell -> SeasonRules.of(cell, symbols.range())).distinct().toList();
    SeasonRules first = cells.get(0);
    SequenceDatabase database = SequenceDatabase.of(workspace, symbols, first.timeline());
    if (settings.isApproximate() && settings.minNmi().kind() == MinNmi.Kind.BOUND) {
      throw new Refusal(
          "--min-nmi bound depends on the thresholds, so cells cannot share it. Give a number or"
              + " top:P%.");
    }
    AllowedJoins joins =
        RelatedSeries.joins(RelatedSeries.ifApproximate(workspace, symbols, settings, first));
    Map<SeasonRules, Cell> counted = new HashMap<>();
    for (List<SeasonRules> sharing : Groups.by(cells, SeasonRules::tolerance)) {
      Tolerance tolerance = sharing.get(0).tolerance();
      List<Thresholds> thresholds = sharing.stream().map(SeasonRules::thresholds).toList();
      SearchSpec search =
          PatternSearch.spec(settings, sharing.get(0), symbols.layout()).counting(thresholds);
      List<Tally> rounds = new PatternSearch(workspace, database, search, settings).count(joins);
      for (int i = 0; i < sharing.size(); i++) {
        int cell = i;
        long[] patterns = rounds.stream().mapToLong(tally -> tally.patterns()[cell]).toArray();
        counted.put(sharing.get(i), new Cell(thresholds.get(i), tolerance, patterns));
      }
      workspace.report(
          "Counted " + Words.count(sharing.size(), "cell") + " at epsilon " + tolerance.epsilon());
    }
    return cells.stream().map(cell -> requireNonNull(counted.get(cell))).toList();
  }
}
