package io.stpm.input.plan;

import static io.stpm.core.settings.Options.KEY;

import io.stpm.core.SerializableFunction;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.NumberCells;
import io.stpm.input.table.Table;
import io.stpm.input.table.TimeCells;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A table of readings with the role of each column, and the sample on which those were chosen. */
record Cast(RewrittenTable input, Roles roles, Sample sample) {
  /**
   * The wide layout, with the key that the settings name, or else with these columns joined as one.
   */
  static Cast wide(RewrittenTable input, Sample sample, List<Column> keys) {
    if (input.settings().has(KEY) || keys.size() < 2) {
      Stream<Column> found = keys.stream().filter(key -> input.leavesOpen(KEY));
      return new Cast(input, Roles.wide(input.given(KEY).or(found::findFirst)), sample);
    }
    RewrittenTable joined = joined(input, keys.stream().sorted().toList());
    return wide(joined, Sample.of(joined.table(), sample.time()), List.of());
  }

  Cast with(RewrittenTable other) {
    return new Cast(other, roles, sample);
  }

  StampReader time() {
    return sample.time();
  }

  /**
   * Whether the keys are integers. A key such as 007 is text, and so are digits that a source with
   * types holds as text.
   */
  boolean hasWholeKeys(SeriesIds ids) {
    int key = roles.key();
    SerializableFunction<Chunk, Boolean> isTypedText =
        chunk ->
            Arrays.stream(chunk.columns()).anyMatch(TimeCells.class::isInstance)
                && !(chunk.column(key) instanceof NumberCells);
    // Any 18 digits fit into a long.
    return ids.keys().stream().allMatch(text -> text.matches("0|-?[1-9]\\d{0,17}"))
        && (input.table().column(key).isLabel()
            || !input.table().chunks().fold(isTypedText, Boolean::logicalOr));
  }

  Optional<Column> key() {
    return input.table().find(roles.key());
  }

  /** The key and the column of names, where there are such. */
  List<Column> identifying() {
    return Stream.concat(key().stream(), input.table().find(roles.name()).stream()).toList();
  }

  /** The sampled rows by their series. */
  RowPartitions series() {
    return sample.cells(Lists.filter(identifying(), sample::has));
  }

  /** Joins the columns of {@code --key}, if it names several. */
  static RewrittenTable withGivenKeys(RewrittenTable input) {
    List<String> lists = Lists.filter(input.all(KEY), one -> one.contains(","));
    List<Column> columns = input.table().columns(lists, KEY);
    return columns.size() < 2 ? input : joined(input, columns);
  }

  private static RewrittenTable joined(RewrittenTable input, List<Column> columns) {
    Table table = input.table();
    List<String> names = Column.names(columns);
    String joined = table.origin().freeName(String.join("/", names));
    String list = String.join(",", names);
    return input
        .rewritten(table.origin().withLabel(joined, names), Rewrites.joining(table, columns))
        .with(KEY, joined)
        .recording(plan -> plan.all(KEY).contains(joined) ? plan.with(KEY, list) : plan);
  }
}
