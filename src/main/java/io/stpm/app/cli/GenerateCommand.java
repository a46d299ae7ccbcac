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
import picocli.CommandLine.Model.CommandSpec;

/** {@code stpm generate}. */
final class GenerateCommand implements Command {
  /** The underscore keeps it out of the way when the folder is mined. */
  private static final String PLANTED_FILE = "_planted.json";

  private static final long CELLS_PER_FILE = 1 << 22;

  @Override
  public String name() {
    return "generate";
  }

  @Override
  public CommandSpec spec() {
    return new Specs(
            "Write seeded synthetic series with planted seasonal patterns, and "
                + PLANTED_FILE
                + " that lists those.",
            "stpm generate --out synthetic && stpm mine synthetic")
        .valued(Specs.OUT, "DIR", "A new folder for the CSV files. Required.")
        .valued("--days", "N", "How long the series are (default: 1461).")
        .valued("--ticks", "N", "Readings a day (default: 24).")
        .valued("--noise", "N", "How many series of noise (default: 30).")
        .valued(
            "--planted", "N", "How many patterns, each with two series of its own (default: 3).")
        .valued("--cycle", "N", "The days after which seasons return (default: 365).")
        .valued("--seed", "N", "The same seed gives the same files (default: 1).")
        .build();
  }

  @Override
  public void run(Call call) throws IOException {
    String out =
        call.text(Specs.OUT)
            .orElseThrow(
                () ->
                    new Refusal(
                        "Give a folder to write to, as in 'stpm generate --out synthetic'."));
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
      workspace
          .storage()
          .writeText(new Path(folder.staging(), PLANTED_FILE), Json.pretty(planted(generator)));
      folder.commit();
      call.print(
          "Wrote "
              + Words.count(generator.days() * generator.cellsPerDay(), "reading")
              + " to "
              + folder.name()
              + "; "
              + PLANTED_FILE
              + " there lists what was planted.\n");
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
    IntStream.range(0, generator.planted())
        .mapToObj(generator::pattern)
        .forEach(
            one ->
                patterns
                    .addObject()
                    .put("pattern", one.left() + " " + one.relation().label() + " " + one.right())
                    .put("first_day", one.firstDay() + 1)
                    .put("days", one.days()));
    return json;
  }
}
