package io.stpm.input;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Read;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series that add up, and those that only look as if they did. */
class TotalsTest extends ReadsText {
  private static String rows(int days, IntFunction<String> ofDay) {
    return IntStream.range(0, days).mapToObj(ofDay).collect(Collectors.joining());
  }

  @Test
  void linesOfRevenueAreSummed() {
    String text =
        "date,revenue,unit price\n"
            + rows(
                300,
                i ->
                    i == 5
                        ? ""
                        : lines(
                            i % 4 == 1 ? 2 : 1,
                            line -> day(i) + "," + (100 + i + line) + "," + (reading(i) + line)));

    read(text)
        .has("revenue", "2020-01-02=203", "2020-01-06=0")
        .has("unit price", "2020-01-02=8", "2020-01-06=");
    read(text, "aggregate=mean").has("revenue", "2020-01-02=101.5", "2020-01-06=");
  }

  @Test
  void aReadingThatIsSentTwiceIsNoSecondLine() {
    read("date,volume\n"
            + rows(300, i -> lines(i % 8 == 1 ? 2 : 1, line -> day(i) + "," + (100 + reading(i)))))
        .has("volume", "2020-01-02=107.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"units", "zz"})
  void aCountThatIsNeverZeroIsZeroWhereItHasNoRow(String name) {
    Random random = new Random(1);
    int[] sold =
        IntStream.range(0, 600).map(i -> (int) (-1.5 * Math.log(random.nextDouble()))).toArray();
    sold[0] = sold[599] = 1;

    Read read =
        read(
            "date,"
                + name
                + "\n"
                + rows(600, i -> sold[i] == 0 ? "" : day(i) + "," + sold[i] + "\n"));

    assertThat(read.values().get(name).values())
        .containsExactlyElementsOf(IntStream.of(sold).mapToObj(Integer::toString).toList());
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "25, ''"})
  void anAmountIsZeroInItsGapsOnlyIfTheyAreMany(int daysForEachGap, String inAGap) {
    String text =
        "date,revenue\n"
            + rows(900, i -> i % daysForEachGap == 3 ? "" : day(i) + "," + reading(i) + "\n");

    read(text).has("revenue", "2020-01-02=7.5", "2020-01-04=" + inAGap);
  }

  @Test
  void aRatingOrALargeCountKeepsItsGaps() {
    Random random = new Random(1);
    String text =
        "date,stars,visitors\n"
            + rows(
                600,
                i ->
                    i % 7 == 3 || i % 11 == 5
                        ? ""
                        : day(i)
                            + ","
                            + (1 + random.nextInt(3) + random.nextInt(3))
                            + ","
                            + (900 + random.nextInt(200))
                            + "\n");

    read(text).has("stars", "2020-01-04=").has("visitors", "2020-01-04=");
  }
}
