package io.stpm.input.plan;

import static io.stpm.core.settings.Options.AGGREGATE;
import static io.stpm.core.settings.Options.KEY;
import static io.stpm.core.settings.Options.LAYOUT;
import static io.stpm.core.settings.Options.NO_COLUMN;
import static io.stpm.core.settings.Options.SERIES;
import static io.stpm.core.settings.Options.SPLIT;
import static io.stpm.core.settings.Options.STEP;
import static io.stpm.core.settings.SymbolMethod.MOST_SYMBOLS;
import static io.stpm.core.values.Aggregate.COUNT;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.values.Aggregate;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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

  private static boolean isAmount(Column one) {
    return one.isNumeric() && one.isNamed(Lexicon.AMOUNT) && !one.isNamed(Lexicon.IDENTIFIER);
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
    Stream<Column> found = columns().filter(one -> isCategory(one) && passes.test(one));
    Optional<Column> split = input.leavesOpen(SPLIT) ? found.findFirst() : input.given(SPLIT);
    List<Column> others = columns().filter(one -> !split.equals(Optional.of(one))).toList();
    Predicate<Column> measures = one -> one.isNumeric() && !isIdentifier(one) && !one.isConstant();
    List<Column> numbers = Lists.filter(others, measures.and(passes).or(EntryCounts::isAmount));
    List<Column> summed = Lists.filter(numbers, one -> isAmount(one) || one.isNamed(Lexicon.COUNT));
    List<String> sums = Column.names(summed);

    String by = split.map(column -> ", also by " + column.name() + " (--split)").orElse("");
    List<String> means = Column.names(Lists.filter(numbers, one -> !summed.contains(one)));
    String how = by + (sums.isEmpty() ? "" : ", " + Words.some(sums) + " summed");
    how += means.isEmpty() ? "" : ", " + Words.some(means) + " averaged (--aggregate)";
    String claim = "Each row is an event. Rows are counted" + how + ", and a tick with none is 0";
    input.notes().assume(claim, "--layout wide");
    List<String> unused = Column.names(Lists.filter(others, one -> !numbers.contains(one)));
    input.notes().leftOut("as identifiers, places, names or further categories", unused);
    return rewritten(split, Column.names(numbers), sums)
        .overriding(LAYOUT, List.of(Layout.EVENTS), List.of(Layout.EVENTS))
        .with(KEY, key.map(Column::name).orElse(NO_COLUMN))
        .with(STEP, input.settings().find(STEP).orElse(Amount.of(usualStep)));
  }

  private RewrittenTable rewritten(Optional<Column> by, List<String> numbers, List<String> sums) {
    List<String> values = by.map(Column::distinct).orElse(List.of());
    String split = by.map(Column::name).orElse(NO_COLUMN);
    if (values.size() > MOST_SYMBOLS) {
      throw Refusal.of("--split %s has over %,d values. Give it as --key.", split, MOST_SYMBOLS);
    }
    Origin origin = input.table().origin();
    List<String> counts = new ArrayList<>(List.of(origin.freeName("rows")));
    values.forEach(value -> counts.add(counts.get(0) + " with " + split + " " + value));
    List<SeriesRule<Aggregate>> given = input.all(AGGREGATE);
    List<SeriesRule<Aggregate>> rules = new ArrayList<>(SeriesRule.forEach(counts, COUNT));
    rules.addAll(SeriesRule.forEach(sums, Aggregate.TOTAL));
    // In a log, the sum of a tick with no entry is 0.
    UnaryOperator<Aggregate> inLog = how -> how == Aggregate.SUM ? Aggregate.TOTAL : how;
    given.forEach(rule -> rules.add(new SeriesRule<>(rule.series(), inLog.apply(rule.value()))));
    int column = by.map(Column::index).orElse(Roles.NONE);
    RewrittenTable wide = input.rewritten(origin.plus(counts), Rewrites.counting(column, values));
    wide = input.settings().isGiven(SERIES) ? wide : wide.selecting(Lists.concat(counts, numbers));
    // These rules only hold after the rewrite, so the record keeps those that were given.
    return wide.overriding(AGGREGATE, rules, given).recording(SPLIT, List.of(split));
  }
}
