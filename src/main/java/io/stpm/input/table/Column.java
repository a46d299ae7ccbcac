package io.stpm.input.table;

import io.stpm.core.Counts;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.DecimalMark;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One column of a {@link Table}: what its name says, and what its cells are.
 *
 * @param plainName the name as the {@link Lexicon} takes it
 * @param isLabel whether the column may only tell keys or times, as the names of files do
 * @param texts gives {@link #distinct}, with at most one pass over the table
 * @param moves gives the counts of rises and of falls from row to row, with at most one pass
 */
public record Column(
    int index,
    String name,
    String plainName,
    boolean isLabel,
    Profile profile,
    Supplier<List<String>> texts,
    Supplier<long[]> moves)
    implements Comparable<Column> {
  static Column of(int index, Origin origin, Profile profile, Chunks chunks) {
    String name = origin.columns().get(index);
    Supplier<List<String>> texts =
        profile.manyTexts() || profile.has(Profile.Kind.MISSING)
            ? () -> chunks.distinct(chunk -> chunk.column(index).texts())
            : () -> profile.texts().keySet().stream().sorted().toList();
    SerializableFunction<Chunk, long[]> ofChunk =
        chunk -> Counts.risesAndFalls(chunk.column(index).numbers(DecimalMark.POINT));
    Supplier<long[]> moves = Lazily.once(() -> chunks.fold(ofChunk, Counts::sum));
    boolean label = origin.labels().contains(name);
    String plain = Words.plainName(name);
    return new Column(index, name, plain, label, profile, Lazily.once(texts), moves);
  }

  /** The name of a column whose header is blank or absent. */
  public static String placeholder(int index) {
    return "column_" + (index + 1);
  }

  public static List<Integer> indexes(Collection<Column> columns) {
    return columns.stream().map(Column::index).toList();
  }

  public static List<String> names(Collection<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  /** Whether the column's whole name has one of these meanings. */
  public boolean isNamed(Lexicon... meanings) {
    return Arrays.stream(meanings).anyMatch(meaning -> meaning.names(plainName));
  }

  /** Whether one word of the name has one of these meanings, as "year" in "arrival date year". */
  public boolean mentions(Lexicon... meanings) {
    return Arrays.stream(plainName.split(" ", -1))
        .anyMatch(word -> Arrays.stream(meanings).anyMatch(meaning -> meaning.names(word)));
  }

  public boolean isUnnamed() {
    return isNamed(Lexicon.PLACEHOLDER);
  }

  /** Whether the column holds the name of each row's file, folder or sheet. */
  public boolean isFileName() {
    return isLabel && List.of(Origin.FILE, Origin.FOLDER, Origin.SHEET).contains(name);
  }

  public boolean isEmpty() {
    return profile.isEmpty();
  }

  public boolean isConstant() {
    return profile.isConstant();
  }

  public boolean isNumeric() {
    return profile.isNumeric();
  }

  public boolean isWhole() {
    return profile.isWhole();
  }

  public boolean isDiscrete() {
    return profile.isDiscrete();
  }

  public boolean isDates() {
    return profile.isDates();
  }

  public double min() {
    return profile.min();
  }

  public double max() {
    return profile.max();
  }

  /** The column's texts, sorted and without the empty one. */
  public List<String> distinct() {
    return texts.get();
  }

  /** Whether at least five of six moves from row to row go one way. */
  public boolean isOrdered() {
    long[] both = moves.get();
    return 5 * Math.min(both[0], both[1]) <= Math.max(both[0], both[1]);
  }

  /** Whether the column holds years with fractions, such as 1958.2027, that run one way. */
  public boolean isDecimalYears() {
    boolean years = isNumeric() && TimeText.isYear(min()) && TimeText.isYear(max());
    boolean fractions = Arrays.stream(profile.extremes()).anyMatch(year -> year != Math.rint(year));
    return years && fractions && isOrdered();
  }

  /** Columns sort from left to right. */
  @Override
  public int compareTo(Column other) {
    return Integer.compare(index, other.index);
  }

  /** A column stays the same when its table is rewritten. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && column.index == index && column.name.equals(name);
  }

  @Override
  public int hashCode() {
    return index;
  }

  /** The column's name as a message quotes it. */
  @Override
  public String toString() {
    return Words.quote(name);
  }
}
