package io.stpm.input.source;

import io.stpm.core.Words;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Stacks tables of one shape that were read apart: frames, a database's, or files of two kinds. */
final class Stacks {
  private Stacks() {}

  /** Stacks the tables into one for each shape, and gives each a first name that no other has. */
  static List<OpenTable> of(Reading reading, List<OpenTable> tables) {
    List<OpenTable> stacks = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (List<OpenTable> alike : Shapes.of(tables, Stacks::header)) {
      OpenTable table = alike.size() == 1 ? alike.get(0) : stacked(reading, alike);
      String name =
          table.names().stream().filter(taken::add).findFirst().orElse(table.table().name());
      stacks.add(table.named(Stream.concat(Stream.of(name), table.names().stream()).toList()));
    }
    return stacks;
  }

  private static List<String> header(OpenTable table) {
    return Column.names(table.table().columns().stream().filter(one -> !one.isLabel()).toList());
  }

  /**
   * Stacks tables of one shape. The rows of a table that lacks the column {@code file} get the
   * table's name there.
   */
  private static OpenTable stacked(Reading reading, List<OpenTable> tables) {
    ColumnNames names = new ColumnNames();
    Function<Table, int[]> add = table -> names.add(table.names(), table.name(), reading.notes());
    List<int[]> columnsOf = tables.stream().map(OpenTable::table).map(add).toList();
    int file = names.add(List.of(Origin.FILE), "", reading.notes())[0];
    Set<String> labels = new HashSet<>(Set.of(Origin.FILE));
    Map<String, String> units = new HashMap<>();
    List<String> sources = new ArrayList<>();
    List<JavaRDD<Chunk>> chunks = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      OpenTable table = tables.get(i);
      List<String> constants = new ArrayList<>(Collections.nCopies(names.all().size(), ""));
      constants.set(file, table.names().get(0));
      Placement placement = new Placement(constants, columnsOf.get(i), Map.of());
      int before = sources.size();
      JavaRDD<Chunk> moved = table.chunks().map(one -> one.at(before + one.part(), one.firstRow()));
      chunks.add(moved.map(chunk -> placement.of(chunk).next()));
      labels.addAll(table.table().origin().labels());
      units.putAll(table.table().origin().units());
      sources.addAll(table.table().origin().sources());
    }
    String name = Words.some(tables.stream().map(one -> one.names().get(0)).toList());
    char delimiter = tables.get(0).table().origin().delimiter();
    Origin origin = new Origin(name, names.all(), units, labels, sources, delimiter);
    JavaRDD<Chunk> union = reading.workspace().union(chunks);
    OpenTable stack = OpenTable.of(reading, origin, union, all(tables, OpenTable::dialects));
    tables.forEach(one -> one.table().chunks().release());
    RecordedZones zones = new RecordedZones(all(tables, one -> one.zones().ofFiles()));
    return stack.in(zones).named(all(tables, OpenTable::names));
  }

  private static <T> List<T> all(List<OpenTable> tables, Function<OpenTable, List<T>> each) {
    return tables.stream().map(each).flatMap(List::stream).toList();
  }
}
