package io.stpm.input.source;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Read;
import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON in pandas' orients, and in any packing. */
class JsonFilesTest {
  private static final String RECORDS =
      lines(30, i -> "{\"date\":\"%s\",\"x\":%s,\"tags\":[1]}".formatted(day(i), reading(i)));

  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          {"x":{"1577836800000":0.5,"-86400000":7.5},"y":{"1577836800000":null,"-86400000":2}} # timestamp|x|y 2020-01-01T00:00|0.5| 1969-12-31T00:00|7.5|2
          {"1577836800000":{"x":0.5,"y":1,"z":2}}                      # timestamp|x|y|z 2020-01-01T00:00|0.5|1|2
          {"date":{"0":"2020-01-01"},"index":{"0":NaN}}                # _index|date|index 0|2020-01-01|NaN
          {"0":{"2020-01-01":1,"2020-01-02":2}}                        # index|0 2020-01-01|1 2020-01-02|2
          {"columns":["x"],"index":[1577836800000],"data":[[0.5]]}     # timestamp|x 2020-01-01T00:00|0.5
          {"columns":["x","y"],"data":[[0.5,1]]}                       # x|y 0.5|1
          {"name":"x","index":[1577836800],"data":[0.5]}               # timestamp|x 1577836800|0.5
          {"schema":{"fields":[]},"data":[{"x":0.5},{"y":true}]}       # x|y 0.5| |true
          {"1577836800000":0.5}                                        # timestamp|value 2020-01-01T00:00|0.5
          [[1,2],[3,null]]                                             # column_1|column_2 1|2 3|
          {"x":[1,3],"y":[2,4]}                                        # x|y 1|2 3|4
          """)
  void eachOrientIsATable(String json, String rows) {
    assertThat(String.join(" ", Opened.rows(Run.write(scratch, "in.json", json)))).isEqualTo(rows);
  }

  @Test
  void aDocumentLongerThanItsHeadIsKnownByItsStart() {
    String column =
        lines(9000, i -> "\"%d\": %s,".formatted(day(i).toEpochDay() * 86_400_000, reading(i)));
    Read.of(Run.write(scratch, "in.json", "{\"x\": {" + column.replaceFirst(",\n$", "}}")))
        .hasSeries("x")
        .has("x", "2020-01-02=7.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          {"site":"Ayr","hourly":{"x":[1,2]}}     # no table at its top level
          {"x":[1,2],"y":[1]}                     # no table at its top level
          {"x":{"('Ayr', 1)":1,"('Ayr', 2)":2}}   # reset_index()
          {"x":{"1577836800000":0.5,             # line 1, cannot be read as json
          """)
  void whatIsNoTableIsRefused(String json, String words) {
    Run.of("inspect", Run.write(scratch, "in.json", json)).refused(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void recordsAreReadInAnyPacking(String packing) throws IOException {
    String array = "[" + RECORDS.strip().replace("\n", ",") + "]";
    Run.write(scratch, "in/city=Ayr/part", Packed.as(packing, RECORDS.getBytes(UTF_8)));
    Run.write(scratch, "in/city=Rye/part", Packed.as(packing, array.getBytes(UTF_8)));
    Read.of(scratch.resolve("in"))
        .hasSeries("Ayr/x", "Rye/x")
        .has("Rye/x", "2020-01-02=7.5")
        .says("nested or binary: tags");
  }

  @Test
  void anArchiveOfJsonIsReadAndABadLineIsNamed() throws IOException {
    Read.of(Run.write(scratch, "in.zip", Packed.zip(Map.of("a.json", RECORDS))))
        .has("x", "2020-01-02=7.5");
    byte[] broken = Packed.as("zstd", RECORDS.replace("14.5", "14..5").getBytes(UTF_8));
    Run.of("inspect", Run.write(scratch, "in.zst", broken))
        .refused("in.zst, line 3, cannot be read as json");
  }

  @Test
  void damagedJsonIsReadOrRefusedButNeverCrashes() throws IOException {
    String[] sound = {
      RECORDS,
      "{\"x\":{\"1577836800000\":0.5,\"1577923200000\":7.5},\"y\":{\"1577836800000\":1}}",
      "{\"columns\":[\"x\",\"y\"],\"index\":[0,1],\"data\":[[0.5,1],[7.5,2]]}"
    };
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes = Packed.damaged(sound[trial % sound.length].getBytes(UTF_8), random);
      Opened.orRefused(Run.write(scratch, "in", Packed.as("zstd", bytes)), trial);
    }
  }
}
