package io.stpm.app.cli;

import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.Request;
import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Secrets;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.Event;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.PatternSearch;
import io.stpm.mining.search.SeasonRules;
import io.stpm.mining.search.SequenceDatabase;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Symbols;
import io.stpm.result.PatternRows;
import io.stpm.result.Schemas;
import io.stpm.result.StoredPatterns;
import io.stpm.result.StoredResult;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Tells when the patterns of a saved result last occurred. That is read from the result if it has
 * occurrences, and else is looked up in its input, which takes no search.
 */
final class LatestOccurrences {
  /**
   * The latest occurrences of one pattern.
   *
   * @param rows of {@link Schemas#OCCURRENCES}, the latest first
   * @param remark why there are none, or why they may not be the result's; else empty
   */
  record Answer(List<Row> rows, String remark) {}

  private final Workspace workspace;
  private final StoredResult result;
  private final Supplier<ReadInput> input = Lazily.once(this::readAgain);

  LatestOccurrences(Workspace workspace, StoredResult result) {
    this.workspace = workspace;
    this.result = result;
  }

  /** The latest occurrences, up to a count, of a pattern in the table of the search at an index. */
  Answer of(int search, Row pattern, int most) {
    if (result.record().settings().isOn(Options.OCCURRENCES)) {
      Dataset<Row> stored = result.occurrences(search);
      return new Answer(
          latest(stored.where(stored.col("pattern").equalTo(pattern.getAs("pattern"))), most), "");
    }
    try {
      Dataset<Row> found = inInput(search, pattern);
      long count = found.count();
      boolean same = count == pattern.<Integer>getAs("support");
      String times = Words.count(count, "time");
      String changed = "The input has changed: the pattern now occurs " + times + " in it.";
      return new Answer(latest(found, most), same ? "" : changed);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      Optional<Refusal> refusal = Refusal.behind(e);
      if (refusal.isEmpty()) {
        throw e;
      }
      String remark =
          "The result holds no occurrences, which a run with --occurrences does, and its input"
              + " cannot be read again. ";
      return new Answer(List.of(), remark + refusal.get().getMessage());
    }
  }

  private static List<Row> latest(Dataset<Row> occurrences, int most) {
    return occurrences.orderBy(occurrences.col("position").desc()).takeAsList(most);
  }

  private ReadInput readAgain() {
    List<String> paths = result.record().input().paths();
    if (paths.isEmpty() || paths.stream().anyMatch(Secrets::isHidden)) {
      throw new Refusal("The record does not name it in full.");
    }
    return Pipeline.read(workspace, Request.of(result.record()));
  }

  private Dataset<Row> inInput(int search, Row row) {
    ReadInput read = input.get();
    SearchSettings own =
        search == 0 ? read.mainSearch(read.settings()) : read.repeatedFurther().get(search - 1);
    Symbols symbols = Pipeline.symbols(workspace, read, own);
    SeasonRules rules = read.rules(own.options());
    SeasonalPattern found = StoredPatterns.pattern(row, event -> idOf(event, symbols.catalog()));
    SequenceDatabase database = SequenceDatabase.of(workspace, symbols, rules.timeline());
    SearchSpec spec = PatternSearch.spec(own.options(), rules, symbols.layout());
    return PatternRows.occurrences(workspace, database, rules.timeline(), spec, found).dataset();
  }

  private static int idOf(Event event, Catalog catalog) {
    int id = catalog.events().indexOf(event);
    if (id < 0) {
      throw new Refusal("It no longer has " + Words.quote(event.toString()) + ".");
    }
    return id;
  }
}
