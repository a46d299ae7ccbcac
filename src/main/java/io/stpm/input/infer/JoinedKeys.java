package io.stpm.input.infer;

import io.stpm.config.Options;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.TextCells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes one key column of several, with slashes between their cells that are not empty. */
final class JoinedKeys {
  private JoinedKeys() {}

  /** If {@code --key} names several columns. */
  static RewrittenTable joinGiven(RewrittenTable input) {
    List<String> given =
        input.settings().all(Options.KEY).stream().filter(names -> names.contains(",")).toList();
    List<Integer> columns = given.isEmpty() ? List.of() : input.table().columns(given, Options.KEY);
    return columns.size() < 2 ? input : join(input, columns);
  }

  /** The joined column is the last. */
  static RewrittenTable join(RewrittenTable input, List<Integer> columns) {
    List<String> names = columns.stream().map(input::name).toList();
    String joined = input.table().origin().freeName(String.join("/", names));
    return input
        .rewritten(
            input.table().origin().withLabel(joined, names),
            chunk -> List.of(chunk.plus(List.of(joined(chunk, columns)))).iterator())
        .with(input.settings().with(Options.KEY, joined))
        .recording(
            planned ->
                planned.all(Options.KEY).contains(joined)
                    ? planned.with(Options.KEY, String.join(",", names))
                    : planned);
  }

  private static Cells joined(Chunk chunk, List<Integer> columns) {
    TextCells joined = chunk.column(columns.get(0)).texts();
    for (int column : columns.subList(1, columns.size())) {
      TextCells left = joined;
      TextCells right = chunk.column(column).texts();
      Map<Integer, Character> codeOfPair = new HashMap<>();
      List<String> texts = new ArrayList<>();
      char[] codes = new char[chunk.rows()];
      for (int row = 0; row < codes.length; row++) {
        int at = row;
        codes[row] =
            codeOfPair.computeIfAbsent(
                left.codes()[row] << Character.SIZE | right.codes()[row],
                pair -> {
                  texts.add(
                      Stream.of(left.text(at), right.text(at))
                          .filter(text -> !text.isEmpty())
                          .collect(Collectors.joining("/")));
                  return (char) (texts.size() - 1);
                });
      }
      joined = TextCells.of(texts, codes);
    }
    return joined;
  }
}
