package io.stpm.input.table;

import io.stpm.config.DecimalMark;
import io.stpm.input.cell.Lexicon;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.TimeText;
import io.stpm.util.Counts;
import io.stpm.util.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of a {@link Table}: what its name says, and what its cells are. */
public final class Column implements Comparable<Column> {
  private final int index;
  private final String name;
  private final String plainName;
  private final boolean label;
  private final Profile profile;
  private final Chunks chunks;
  private @Nullable List<String> distinct;
  private @Nullable Boolean ordered;

  Column(int index, Origin origin, Profile profile, Chunks chunks) {
    this.index = index;
    this.profile = profile;
    this.chunks = chunks;
    name = origin.columns().get(index);
    plainName = Words.plainName(name);
    label = origin.labels().contains(name);
  }

  /** The name of one whose header is blank or absent. */
  public static String placeholder(int index) {
    return "column_" + (index + 1);
  }

  public static List<String> names(Collection<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  /** As the {@link Lexicon} takes it. */
  public String plainName() {
    return plainName;
  }

  /** Whether its name says one of these. */
  public boolean isNamed(Lexicon... meanings) {
    return Arrays.stream(meanings).anyMatch(meaning -> meaning.names(plainName));
  }

  /** Whether a word of its name does, as in "arrival date year". */
  public boolean mentions(Lexicon... meanings) {
    return Arrays.stream(plainName.split(" ", -1))
        .anyMatch(word -> Arrays.stream(meanings).anyMatch(meaning -> meaning.names(word)));
  }

  public boolean isUnnamed() {
    return isNamed(Lexicon.PLACEHOLDER);
  }

  /** Whether it may only tell keys or times, as the names of files and folders do. */
  public boolean isLabel() {
    return label;
  }

  /** Whether it holds the name of each row's file or sheet. */
  public boolean isFileName() {
    return label && (name.equals(Origin.FILE) || name.equals(Origin.SHEET));
  }

  public Profile profile() {
    return profile;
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

  /** Its texts, sorted, but for the empty one. Many of them take a pass, once. */
  public List<String> distinct() {
    if (distinct == null) {
      int column = index;
      distinct =
          profile.manyTexts() || profile.count(Profile.Kind.MISSING) > 0
              ? DistinctTexts.of(chunks, chunk -> chunk.column(column).texts())
              : profile.texts().keySet().stream().sorted().toList();
    }
    return distinct;
  }

  /** Whether at least five of its six moves from row to row go one way. It takes a pass, once. */
  public boolean isOrdered() {
    if (ordered == null) {
      int column = index;
      long[] moves = chunks.summarize(part -> risesAndFalls(part, column), Counts::sum);
      ordered = 5 * Math.min(moves[0], moves[1]) <= Math.max(moves[0], moves[1]);
    }
    return ordered;
  }

  private static long[] risesAndFalls(Iterator<Chunk> chunks, int column) {
    long[] moves = new long[2];
    while (chunks.hasNext()) {
      double[] numbers = chunks.next().column(column).numbers(DecimalMark.POINT);
      for (int row = 1; row < numbers.length; row++) {
        moves[0] += numbers[row] > numbers[row - 1] ? 1 : 0;
        moves[1] += numbers[row] < numbers[row - 1] ? 1 : 0;
      }
    }
    return moves;
  }

  /** Such as 1958.2027. */
  public boolean isDecimalYears() {
    return isNumeric()
        && Arrays.stream(profile.extremes()).anyMatch(year -> year != Math.rint(year))
        && TimeText.isYear(min())
        && TimeText.isYear(max())
        && isOrdered();
  }

  /** From left to right. */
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

  /** Its name as a message quotes it. */
  @Override
  public String toString() {
    return Words.quote(name);
  }
}
