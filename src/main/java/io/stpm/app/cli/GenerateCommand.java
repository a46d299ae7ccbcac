package io.stpm.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Workspace;
import io.stpm.result.Json;
import io.stpm.result.ResultFolder;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;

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
      int files = (generator.days() + daysPerFile - 1) / daysPerFile;
      List<Integer> firstDays = IntStream.range(0, files).mapToObj(i -> i * daysPerFile).toList();
      JavaRDD<Integer> tasks = workspace.spark().parallelize(firstDays, files);
      PartFiles.Content<Integer> content =
          (first, stream) -> generator.write(first.next(), daysPerFile, stream);
      PartFiles.write(workspace, tasks, folder.staging(), "csv", content);
      Path list = new Path(folder.staging(), PLANTED_FILE);
      workspace.storage().writeText(list, Json.pretty(planted(generator)));
      folder.commit();
      String readings = Words.count(generator.days() * generator.cellsPerDay(), "reading");
      String written = "Wrote " + readings + " to " + folder.name();
      call.print(written + "; " + PLANTED_FILE + " there lists what was planted.\n");
    }
  }

  private static ObjectNode planted(Generator generator) {
    ObjectNode json = Json.object().put("seed", generator.seed());
    ArrayNode patterns = json.put("cycle_days", generator.cycle()).putArray("patterns");
    for (int index = 0; index < generator.planted(); index++) {
      Generator.Planted one = generator.pattern(index);
      String text = one.left() + " " + one.relation().label() + " " + one.right();
      ObjectNode row = patterns.addObject().put("pattern", text);
      row.put("first_day", one.firstDay() + 1).put("days", one.days());
    }
    return json;
  }
}
