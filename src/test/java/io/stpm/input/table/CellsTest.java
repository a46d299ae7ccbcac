package io.stpm.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.time.DateOrder;
import io.stpm.core.time.Span;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of cells answers as the cells' texts do, one by one. */
class CellsTest {
  private static final List<String> PIECES =
      List.of(
          "2012",
          "0",
          "00",
          "1",
          "05",
          "31",
          "99999",
          "123456789",
          "-",
          "-",
          "/",
          ".",
          ",",
          ":",
          " ",
          "T",
          "Z",
          "W",
          "Q",
          "+",
          "e",
          "Jan",
          "pm",
          "%",
          "$",
          "(",
          ")",
          "\u00E9",
          "NA");
  private static final List<String> TIME_PATTERNS =
      List.of(
          "yyyy-MM-dd HH:mm:ss",
          "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
          "yyyy-MM-dd HH:mm:ss.SSSSSS",
          "yyyy-MM-dd HH:mm:ss.SSSSSSSSS",
          "d/M/yy h:mm a",
          "dd.MM.yyyy kk:mm",
          "MM/dd/yyyy",
          "EEE, d MMM yyyy H:mm:ss xx",
          "yyyyMMdd'T'HHmmss",
          "ddMMMyyyy:HH:mm:ss");
  private static final List<String> NUMBER_PATTERNS =
      List.of(
          "%.0f",
          "%.3f", "%,.2f", "%.17g", "%.18e", "%.4e", "%08.1f", "(%.1f)", "$%,.0f", "%.0fe-1");

  static IntStream seeds() {
    return IntStream.range(0, 90);
  }

  /** Numbers, times or noise, each with a few cells that were damaged. */
  private static List<String> column(int seed) {
    Random random = new Random(seed);
    Supplier<String> noise =
        () ->
            random
                .ints(random.nextInt(9), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    Locale locale = random.nextBoolean() ? Locale.US : Locale.GERMANY;
    DateTimeFormatter times =
        DateTimeFormatter.ofPattern(TIME_PATTERNS.get(seed / 3 % 10), Locale.US);
    Supplier<String> usual =
        switch (seed % 3) {
          case 0 ->
              () ->
                  String.format(
                      locale,
                      NUMBER_PATTERNS.get(seed / 3 % 10),
                      random.nextGaussian() * Math.pow(10, random.nextInt(-3, 7)));
          case 1 ->
              () ->
                  times.format(
                      Instant.ofEpochSecond(
                              1_330_000_000 + random.nextInt(900_000), random.nextInt(999_999_999))
                          .atOffset(ZoneOffset.ofHours(random.nextInt(2))));
          default -> noise;
        };
    return Stream.generate(
            () -> {
              String text = usual.get();
              return switch (random.nextInt(20)) {
                case 0 -> noise.get();
                case 1 ->
                    text.replace(
                        (char) ('0' + random.nextInt(10)), (char) ('0' + random.nextInt(10)));
                default -> text;
              };
            })
        .limit(1500)
        .toList();
  }

  private static Cells cells(List<String> texts) throws IOException {
    TextCellsBuilder builder = new TextCellsBuilder(1);
    texts.forEach(builder::add);
    return builder.build();
  }

  private static void assertProfileOf(
      Cells cells, List<String> texts, Missing missing, int mostTexts) {
    ProfileBuilder fast = new ProfileBuilder(missing, mostTexts);
    ProfileBuilder slow = new ProfileBuilder(missing, mostTexts);
    cells.addTo(fast);
    texts.forEach(text -> slow.add(text, 1));
    assertThat(fast.build()).usingRecursiveComparison().isEqualTo(slow.build());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void shapesAndDigitsLoseNothing(int seed) throws IOException {
    List<String> texts = column(seed);
    Cells cells = cells(texts);

    assertThat(IntStream.range(0, texts.size()).mapToObj(cells::text).toList()).isEqualTo(texts);
    assertThat(IntStream.range(0, texts.size()).mapToObj(cells.texts()::text).toList())
        .isEqualTo(texts);
    assertThat(cells.texts().distinct()).isEqualTo(Set.copyOf(texts).size());
    for (DecimalMark mark : DecimalMark.values()) {
      assertThat(cells.numbers(mark))
          .isEqualTo(texts.stream().mapToDouble(text -> Numbers.preferring(mark, text)).toArray());
    }
    for (DateOrder order : DateOrder.values()) {
      WrittenTimes times = cells.times(order);
      for (int row = 0; row < texts.size(); row++) {
        WrittenTime written = WrittenTime.parse(texts.get(row));
        assertThat(List.of(times.wallClock()[row], times.offset(row)))
            .as(texts.get(row))
            .isEqualTo(
                written == null
                    ? List.of(WrittenTimes.ofOther(texts.get(row)), WrittenTime.NO_OFFSET)
                    : List.of(written.wallClock(order), written.offset()));
      }
    }
    assertProfileOf(cells, texts, Missing.USUAL, Profile.FEW_TEXTS);
    assertProfileOf(
        cells,
        texts,
        Missing.of(Settings.NONE.with(Options.MISSING, "1,-2," + texts.get(7))),
        2000);
    assertProfileOf(
        cells.select(new int[] {5, 5, 900}),
        List.of(texts.get(5), texts.get(5), texts.get(900)),
        Missing.USUAL,
        2);
  }

  @Test
  void onlyColumnsOfManyValuesAreSplit() throws IOException {
    assertThat(cells(column(3))).isInstanceOf(DigitCells.class);
    assertThat(cells(column(3).subList(0, 100))).isInstanceOf(TextCells.class);
    assertThat(
            ((DigitCells) cells(IntStream.range(100, 999).mapToObj(n -> "-0.0" + n).toList()))
                .shapes()
                .joined())
        .isEqualTo("-0.0100");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 500})
  void typedCellsHaveTheProfileOfTheirTexts(int values) {
    Random random = new Random(values);
    List<Cells> columns =
        List.of(
            new NumberCells(
                random
                    .ints(900, 0, values)
                    .mapToDouble(n -> n == 0 ? Double.NaN : n / 4.0)
                    .toArray(),
                new long[0]),
            new TimeCells(
                TimeCells.Type.DATE,
                random
                    .longs(900, 0, values)
                    .map(n -> n == 0 ? WrittenTimes.BLANK : n * Span.DAY)
                    .toArray()),
            new TimeCells(
                TimeCells.Type.INSTANT,
                random.longs(900, 0, values).map(n -> n * Span.HOUR).toArray()));
    for (Cells cells : columns) {
      assertProfileOf(
          cells,
          IntStream.range(0, cells.rows()).mapToObj(cells::text).toList(),
          Missing.USUAL,
          Profile.FEW_TEXTS);
    }
  }
}
