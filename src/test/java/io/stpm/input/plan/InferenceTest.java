package io.stpm.input.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.TimeFormat;
import io.stpm.core.time.DateOrder;
import io.stpm.core.values.Aggregate;
import io.stpm.input.plan.Inference.Inferred;
import io.stpm.input.source.Texts;
import io.stpm.input.table.Table;
import io.stpm.testing.Tables;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Inference on tables in memory, with no Spark. */
class InferenceTest {
  private final Notes notes = new Notes();

  private static String rows(int from, int to, IntFunction<String> row) {
    return IntStream.range(from, to).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  @Test
  void aPlanHoldsEveryChoiceAsATypedValue() throws IOException {
    DateTimeFormatter german = DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm", Locale.ROOT);
    IntFunction<String> row =
        i ->
            german.format(LocalDateTime.of(2021, 3, 1, 0, 0).plusHours(i % 500))
                + ";m"
                + i / 500
                + ";"
                + i % 97
                + ",5;"
                + "abc".charAt(i % 3)
                + ";"
                + (i + 1);
    Table table =
        Tables.of(
            Settings.NONE,
            notes,
            "time;meter;load;state;n\n" + rows(0, 700, row),
            rows(700, 1500, row));

    Inferred inferred = Inference.plan(table, Settings.NONE, notes, false);

    InputPlan plan = inferred.plan();
    InputPlan.ReadingRows readings = (InputPlan.ReadingRows) plan.rows();
    assertThat(plan.roles()).isEqualTo(new Roles(Layout.WIDE, 1, Roles.NONE, Roles.NONE));
    assertThat(plan.series().keys()).containsExactly("m0", "m1", "m2");
    assertThat(plan.series().fields())
        .containsExactly(
            new Field("load", 2, DecimalMark.COMMA, List.of(), Aggregate.MEAN, ""),
            new Field("state", 3, DecimalMark.POINT, List.of("a", "b", "c"), Aggregate.MODE, ""));
    assertThat(readings.time().format()).isEqualTo(TimeFormat.of(DateOrder.DAY_FIRST));
    assertThat(readings.keys().firstRow()).containsExactly(0, 500, 1000);
    assertThat(readings.keys().lastRow()).containsExactly(499, 999, 1499);
    assertThat(plan.range().count()).isEqualTo(500);
    assertThat(notes.assumptions()).contains("Left out as row counters: n.");
    assertThat(
            inferred
                .settings()
                .asFlags(Options.KEY, Options.STEP, Options.TIME_FORMAT, Options.ZONE))
        .isEqualTo("--key meter --step 1h --time-format day-first --zone UTC");
  }

  @Test
  void gapsAndRepeatsAreTheSameHoweverTheRowsAreOrderedAndSplit() throws IOException {
    List<String> lines =
        IntStream.concat(
                IntStream.range(0, 400).filter(day -> day % 50 != 7), IntStream.of(20, 399))
            .mapToObj(day -> LocalDate.of(2020, 1, 1).plusDays(day) + "," + day / 7.0)
            .collect(Collectors.toCollection(ArrayList::new));
    for (int trial = 0; trial < 4; trial++) {
      Notes own = new Notes();
      Table table =
          Tables.of(
              Settings.NONE,
              own,
              "date,x\n" + rows(0, 150, lines::get),
              rows(300, lines.size(), lines::get),
              rows(150, 300, lines::get));
      assertThat(Inference.plan(table, Settings.NONE, own, false).plan().gaps()).isEqualTo(8);
      assertThat(own.assumptions().get(0)).startsWith("2 rows with the time of another");
      Collections.shuffle(lines, new Random(trial));
    }
  }

  @Test
  void aBadTimeIsNamedByItsLineInALaterPart() throws IOException {
    Table table =
        Tables.of(
            Settings.NONE,
            notes,
            "date,x\n2020-01-01,1\n\n2020-01-02,2\n",
            "2020-01-03,3\n# note\n2020-01-32,4\n2020-01-05,5\n");
    assertThatThrownBy(() -> Inference.plan(table, Settings.NONE, notes, false))
        .hasMessageStartingWith("in.csv, line 7: '2020-01-32'");
  }

  @Test
  @Tag("slow")
  void anyBytesAreSniffedOrRefused() {
    Random random = new Random(2);
    List<String> pieces =
        List.of(
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "\n",
            "\n",
            "\r",
            "#",
            "a",
            "x",
            "1",
            "2,5",
            "2020-01-05",
            "NA",
            "\uFEFF",
            "|");
    int sniffed = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] bytes =
          random
              .ints(1 + random.nextInt(30), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining())
              .getBytes(UTF_8);
      try {
        assertThat(Texts.sniff(bytes, Settings.NONE, new Notes()).header()).isNotEmpty();
        sniffed++;
      } catch (Refusal refusal) {
        assertThat(refusal).hasMessageStartingWith("in.csv");
      }
    }
    assertThat(sniffed).isGreaterThan(15_000);
  }
}
