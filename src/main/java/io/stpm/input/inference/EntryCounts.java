package io.stpm.input.inference;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.values.Aggregate;
import io.stpm.input.plan.Roles;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.Rewrites;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Rewrites a log as a wide table: a count of its entries, a count for each category, and its
 * amounts.
 */
record EntryCounts(RewrittenTable input, Optional<Column> key, Sample sample) {
  private static final int MOST_CATEGORIES = 12;

  private Stream<Column> columns() {
    Stream<Column> filled = input.columns().filter(one -> !one.isLabel() && !one.isEmpty());
    return filled.filter(one -> !key.equals(Optional.of(one)) && !sample.time().uses(one));
  }

  boolean hasColumnsOfALog() {
    Predicate<Profile> freeText = cells -> cells.manyTexts() && cells.isMostly(Kind.TEXT);
    return columns().anyMatch(one -> isAmount(one) || one.isNamed(Lexicon.IDENTIFIER))
        || columns().map(Column::profile).anyMatch(freeText)
        || columns().filter(Column::isNumeric).allMatch(EntryCounts::isIdentifier);
  }

  private static boolean isAmount(Column column) {
    return column.isNumeric()
        && column.isNamed(Lexicon.AMOUNT)
        && !column.isNamed(Lexicon.IDENTIFIER);
  }

  private static boolean isIdentifier(Column column) {
    // The coordinates of one town hardly differ.
    double least = Math.abs(column.min());
    boolean degrees = column.max() - column.min() < 1 && least > 2 && least <= 180;
    return column.isNamed(Lexicon.IDENTIFIER)
        || (column.isUnnamed() && (column.isWhole() || degrees))
        || (column.isWhole() && column.profile().manyTexts() && column.isOrdered());
  }

  private static boolean isCategory(Column column) {
    int texts = column.profile().texts().size();
    return !column.isNumeric() && texts > 1 && texts <= MOST_CATEGORIES;
  }

  /**
   * The log as a wide table. Among its columns of numbers, amounts are summed and others averaged.
   */
  RewrittenTable counted(Span usualStep) {
    Screening screening = new Screening(input, sample, key);
    Predicate<Column> passes = one -> screening.reasonToLeaveOut(one).isEmpty();
    Optional<Column> split =
        input.leavesOpen(Options.SPLIT)
            ? columns().filter(EntryCounts::isCategory).filter(passes).findFirst()
            : input.given(Options.SPLIT);
    List<Column> others = columns().filter(one -> !split.equals(Optional.of(one))).toList();
    Predicate<Column> measures = one -> one.isNumeric() && !isIdentifier(one) && !one.isConstant();
    List<Column> numbers =
        others.stream().filter(measures.and(passes).or(EntryCounts::isAmount)).toList();
    List<String> sums =
        Column.names(
            numbers.stream().filter(one -> isAmount(one) || one.isNamed(Lexicon.COUNT)).toList());
    Notes notes = input.notes();
    notes.add(
        "Each row is an event. Rows are counted%s%s, and a tick with none is 0 (if wrong, give"
            + " --layout wide).",
        split.map(column -> ", also by " + column.name() + " (--split)").orElse(""),
        sums.isEmpty() ? "" : ", " + Words.some(sums) + " summed");
    List<Column> unused = others.stream().filter(one -> !numbers.contains(one)).toList();
    notes.leftOut("as identifiers, places, names or further categories", Column.names(unused));
    return rewritten(input, split, Column.names(numbers), sums)
        .with(Options.LAYOUT, Layout.EVENTS)
        .recording(Options.LAYOUT, List.of(Layout.EVENTS))
        .with(Options.KEY, key.map(Column::name).orElse(Options.NO_COLUMN))
        .with(Options.STEP, input.settings().find(Options.STEP).orElse(Amount.of(usualStep)));
  }

  private static RewrittenTable rewritten(
      RewrittenTable input, Optional<Column> category, List<String> numbers, List<String> sums) {
    List<String> values = category.map(Column::distinct).orElse(List.of());
    String split = category.map(Column::name).orElse(Options.NO_COLUMN);
    if (values.size() > SymbolMethod.MOST_SYMBOLS) {
      throw Refusal.of(
          "--split %s has over %,d values. Give it as --key.", split, SymbolMethod.MOST_SYMBOLS);
    }
    Origin origin = input.table().origin();
    List<String> counts = new ArrayList<>(List.of(origin.freeName("rows")));
    values.forEach(value -> counts.add(counts.get(0) + " with " + split + " " + value));
    List<SeriesRule<Aggregate>> rules =
        new ArrayList<>(SeriesRule.forEach(counts, Aggregate.COUNT));
    rules.addAll(SeriesRule.forEach(sums, Aggregate.TOTAL));
    // In a log, the sum of a tick with no entry is 0.
    for (SeriesRule<Aggregate> rule : input.settings().all(Options.AGGREGATE)) {
      rules.add(
          rule.value() == Aggregate.SUM ? new SeriesRule<>(rule.series(), Aggregate.TOTAL) : rule);
    }
    List<String> series = Stream.concat(counts.stream(), numbers.stream()).toList();
    int column = category.map(Column::index).orElse(Roles.NONE);
    RewrittenTable counted =
        input.rewritten(origin.plus(counts), Rewrites.counting(column, values));
    return (input.settings().isGiven(Options.SERIES) ? counted : counted.selecting(series))
        .withUnrecorded(Options.AGGREGATE, rules)
        .recording(Options.SPLIT, List.of(split));
  }
}
