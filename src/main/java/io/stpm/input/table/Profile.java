package io.stpm.input.table;

import io.stpm.core.settings.Choices.DecimalMark;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What kinds of cells a column or a series has. Merging profiles gives the same result in any
 * order.
 *
 * @param kinds how many cells are of each {@link Kind}
 * @param extremes the two smallest and the two largest distinct finite numbers, ascending
 * @param texts every cell that is not missing with its count, or none if there are too many
 * @param odd the first few cells, in sort order, that are not numbers, with their counts
 * @param suffixes the first few marks or units that follow numbers, with their counts
 * @param oddVary whether there are more odd cells than {@code odd} holds
 * @param unorderedDates the dates such as 1/2/2020, whose parts may be in any order, with their
 *     counts
 */
public record Profile(
    Map<Kind, Long> kinds,
    double[] extremes,
    int mostTexts,
    Map<String, Long> texts,
    boolean manyTexts,
    Map<String, Long> odd,
    boolean oddVary,
    Map<String, Long> suffixes,
    Map<WrittenTime, Long> unorderedDates)
    implements Serializable {

  /**
   * The distinct texts that a profile keeps: enough to tell a column's type, and few enough for
   * 200,000 columns.
   */
  public static final int FEW_TEXTS = 64;

  static final int MOST_ODD = 8;

  /**
   * The kinds of cells. An {@code EITHER} number, such as 1.234, has a mark that may also separate
   * thousands.
   */
  public enum Kind {
    MISSING,
    PLACEHOLDER,
    WHOLE,
    POINT,
    COMMA,
    EITHER_POINT,
    EITHER_COMMA,
    DATE,
    DATE_AND_TIME,
    TIME_OF_DAY,
    TEXT;

    /** The kind of a text that is a number under at least one decimal mark. */
    static Kind ofNumber(String text) {
      double withPoint = Numbers.parse(text, DecimalMark.POINT);
      double withComma = Numbers.parse(text, DecimalMark.COMMA);
      if (withPoint == withComma) {
        return withPoint == Math.rint(withPoint) && Double.isFinite(withPoint) ? WHOLE : POINT;
      }
      if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
        return Double.isNaN(withComma) ? POINT : COMMA;
      }
      return text.indexOf('.') >= 0 ? EITHER_POINT : EITHER_COMMA;
    }
  }

  public Profile merge(Profile other) {
    ProfileBuilder both = new ProfileBuilder(Missing.USUAL, mostTexts);
    both.addAll(this);
    both.addAll(other);
    return both.build();
  }

  public long count(Kind... some) {
    return Arrays.stream(some).mapToLong(kind -> kinds.getOrDefault(kind, 0L)).sum();
  }

  public boolean has(Kind kind) {
    return count(kind) > 0;
  }

  public long numbers() {
    return count(Kind.WHOLE, Kind.POINT, Kind.COMMA, Kind.EITHER_POINT, Kind.EITHER_COMMA);
  }

  /** How many cells are neither numbers nor any spelling of missing. */
  public long words() {
    return count(Kind.DATE, Kind.DATE_AND_TIME, Kind.TIME_OF_DAY, Kind.TEXT);
  }

  public boolean isEmpty() {
    return numbers() + words() == 0;
  }

  public boolean isWhole() {
    return numbers() > 0 && numbers() == count(Kind.WHOLE) && isNumeric();
  }

  /** Whether most cells are of these kinds. */
  public boolean isMostly(Kind... some) {
    return 2 * count(some) > numbers() + words();
  }

  /**
   * Whether the cells are numbers, perhaps among some odd cells, or among any number of marks such
   * as X, T or {@code <1}.
   */
  public boolean isNumeric() {
    Predicate<String> isMark = text -> text.length() <= 2 || "<>".indexOf(text.charAt(0)) >= 0;
    boolean marks = !oddVary && odd.keySet().stream().allMatch(isMark);
    boolean fewOddKinds = odd.size() <= 3 && (marks || manyTexts || texts.size() > 20);
    boolean codes = min() == max() && odd.size() > 1;
    boolean fewWords = numbers() >= 4 * words() || fewOddKinds || (marks && manyTexts);
    return numbers() > 0 && !codes && fewWords;
  }

  public boolean isDates() {
    return isMostly(Kind.DATE, Kind.DATE_AND_TIME);
  }

  /** Whether the cells are whole numbers or text, as those of a key are. */
  public boolean isDiscrete() {
    return isWhole() || !isNumeric();
  }

  /**
   * Whether some stamp has a time of day. Midnight does not count, since spreadsheets and databases
   * write a plain date so.
   */
  public boolean hasTimesPastMidnight() {
    Stream<WrittenTime> stamps = odd.keySet().stream().map(WrittenTime::parse);
    return stamps.anyMatch(written -> written != null && written.time() > 0);
  }

  public boolean isConstant() {
    Predicate<String> infinite = text -> Double.isInfinite(Numbers.parse(text, DecimalMark.POINT));
    return isNumeric()
        ? min() == max() && !manyTexts && texts.keySet().stream().noneMatch(infinite)
        : texts.size() == 1;
  }

  public double min() {
    return extremes[0];
  }

  public double max() {
    return extremes[3];
  }
}
