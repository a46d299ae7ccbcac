package io.stpm.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Workspace;
import io.stpm.result.Json;
import io.stpm.result.ResultFolder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/** The command {@code stpm generate}, which writes synthetic series with planted patterns. */
final class GenerateCommand {
  /** The list of planted patterns. Its underscore makes stpm skip it when the folder is mined. */
  private static final String PLANTED_FILE = "_planted.json";

  private static final long CELLS_PER_FILE = 1 << 22;

  private GenerateCommand() {}

  static Specs specs() {
    return new Specs(
            "Write seeded synthetic series with planted seasonal patterns, and _planted.json that"
                + " lists those.",
            "stpm generate --out synthetic && stpm mine synthetic")
        .valued(Specs.OUT, "DIR", "A new folder for the CSV files. Required.")
        .valued("--days", "N", "How long the series are (default: 1461).")
        .valued("--ticks", "N", "Readings a day (default: 24).")
        .valued("--noise", "N", "How many series of noise (default: 30).")
        .valued(
            "--planted", "N", "How many patterns, each with two series of its own (default: 3).")
        .valued("--cycle", "N", "The days after which seasons return (default: 365).")
        .valued("--seed", "N", "The same seed gives the same files (default: 1).");
  }

  static void run(Call call) throws IOException {
    String noFolder = "Give a folder to write to, as in 'stpm generate --out synthetic'.";
    String out = call.text(Specs.OUT).orElseThrow(() -> new Refusal(noFolder));
    Generator generator =
        new Generator(
            call.whole("--days", 1461),
            call.whole("--ticks", 24),
            call.whole("--noise", 30),
            call.whole("--planted", 3),
            call.whole("--cycle", 365),
            call.whole("--seed", 1));
    try (Workspace workspace = call.workspace();
        ResultFolder folder = ResultFolder.claimNew(workspace.storage(), out)) {
      int daysPerFile = (int) Math.max(1, CELLS_PER_FILE / generator.cellsPerDay());
      List<Integer> firstDays =
          IntStream.iterate(0, day -> day < generator.days(), day -> day + daysPerFile)
              .boxed()
              .toList();
      PartFiles.write(
          workspace,
          workspace.spark().parallelize(firstDays, firstDays.size()),
          folder.staging(),
          "csv",
          (first, stream) -> write(generator, first.next(), daysPerFile, stream));
      Path list = new Path(folder.staging(), PLANTED_FILE);
      workspace.storage().writeText(list, Json.pretty(planted(generator)));
      folder.commit();
      String readings = Words.count(generator.days() * generator.cellsPerDay(), "reading");
      String written = "Wrote " + readings + " to " + folder.name();
      call.print(written + "; " + PLANTED_FILE + " there lists what was planted.\n");
    }
  }

  private static void write(Generator generator, int firstDay, int days, OutputStream stream)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.append(generator.header()).append('\n');
    for (int day = firstDay; day < Math.min(generator.days(), firstDay + days); day++) {
      for (Iterator<String> lines = generator.lines(day); lines.hasNext(); ) {
        out.append(lines.next()).append('\n');
      }
    }
    out.flush();
  }

  private static ObjectNode planted(Generator generator) {
    ObjectNode json =
        Json.object().put("seed", generator.seed()).put("cycle_days", generator.cycle());
    ArrayNode patterns = json.putArray("patterns");
    for (int index = 0; index < generator.planted(); index++) {
      Generator.Planted one = generator.pattern(index);
      String text = one.left() + " " + one.relation().label() + " " + one.right();
      patterns
          .addObject()
          .put("pattern", text)
          .put("first_day", one.firstDay() + 1)
          .put("days", one.days());
    }
    return json;
  }
}
