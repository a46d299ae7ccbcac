package io.stpm.input.plan;

import io.stpm.core.Groups;
import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Profile;
import io.stpm.input.table.TimeText;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Keeps only the rows of the finest periods, where one column lists years, quarters and months. */
final class StackedPeriods {
  private static final List<String> GRAINS = List.of("years", "quarters", "months");

  private StackedPeriods() {}

  static RewrittenTable keepFinest(RewrittenTable input) {
    Optional<Column> found = input.columns().filter(one -> listsPeriods(one.profile())).findFirst();
    // If the table has another time, a column of periods names things, such as contracts.
    if (found.isEmpty() || hasOtherTime(input, found.get())) {
      return input;
    }
    Column column = found.get();
    List<String> periods = column.distinct().stream().filter(StackedPeriods::isPeriod).toList();
    Map<String, Integer> grains = new HashMap<>();
    Groups.by(periods, StackedPeriods::shape)
        .forEach(alike -> grains.put(shape(alike.get(0)), grain(alike)));
    if (Set.copyOf(grains.values()).size() < 2) {
      return input;
    }
    int finest = Collections.max(grains.values());
    String kept = GRAINS.get(finest);
    input.notes().add("%s lists periods of several lengths; only its %s are read.", column, kept);
    int index = column.index();
    SerializableFunction<Chunk, IntPredicate> isFinest =
        chunk -> {
          int[] grain =
              chunk.column(index).texts().toInts(text -> grains.getOrDefault(shape(text), finest));
          return row -> grain[row] == finest;
        };
    return input.rewritten(input.table().origin(), Rewrites.keeping(isFinest));
  }

  private static boolean listsPeriods(Profile cells) {
    return cells.oddVary() && cells.odd().keySet().stream().allMatch(StackedPeriods::isPeriod);
  }

  private static boolean hasOtherTime(RewrittenTable input, Column column) {
    Stream<Column> others = input.columns().filter(one -> !one.equals(column) && !one.isLabel());
    return input.leavesOpen(Options.TIME)
        ? others.anyMatch(one -> one.isDates() && !one.isConstant())
        : !input.isIn(column, List.of(Options.TIME));
  }

  /** Whether a text is a year, or a part of one. */
  private static boolean isPeriod(String text) {
    boolean part = isNamedMonth(text) || TimeText.isOf(Form.YEAR_MONTH, text);
    return (part || text.matches("\\d{4}(\\p{L}+00)?")) && TimeText.YEAR.describes(yearOf(text));
  }

  private static String yearOf(String period) {
    return period.replaceFirst("^.*?(\\d{4}).*", "$1");
  }

  private static boolean isNamedMonth(String text) {
    String shape = "\\d{4}\\W+\\p{L}{3,}\\.?|\\p{L}{3,}\\W+\\d{4}";
    return text.matches(shape) && TimeText.isOf(Form.TEXT, text);
  }

  /** A text with its numbers masked, which is the same for all periods of one length. */
  private static String shape(String text) {
    return isNamedMonth(text) ? "month" : text.replaceAll("\\d+", "0");
  }

  /** The length of some periods as an index into {@link #GRAINS}, by the most that one year has. */
  private static int grain(List<String> periods) {
    int most = Groups.largest(periods, StackedPeriods::yearOf).size();
    return most > 4 ? 2 : Math.min(1, most - 1);
  }
}
