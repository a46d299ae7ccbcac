package io.stpm.app.cli;

import io.stpm.app.cli.Launcher.Timed;
import io.stpm.cli.Main;
import io.stpm.core.Words;
import io.stpm.result.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Times whole commands, and prints Markdown tables of ratios within this run. */
public final class WholeRuns {
  private static final String YEARLY = "--granule=1d --distance=120..330 ";
  private static final String GENERATED = YEARLY + "--max-period=2 --min-density=8 --min-seasons=3";
  private static final String NUMERIC =
      YEARLY + "--max-period=7 --min-density=14 --min-seasons=2 --max-length=2";
  private static final String REGIONS =
      "--granule=1w --max-period=3 --min-density=3 --distance=20..52 --min-seasons=5";

  private final Path root;
  private final Path scratch;
  private final Launcher launcher;

  private WholeRuns(Path root, Path scratch) {
    this.root = root;
    this.scratch = scratch;
    launcher = new Launcher(root, scratch);
  }

  /**
   * The arguments are the project's folder, and then a table's name, or any input with its flags.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("stpm-benchmark");
    try {
      WholeRuns benchmark = new WholeRuns(Path.of(args[0]), scratch);
      List<String> asked = List.of(args).subList(1, args.length);
      List<String> tables =
          List.of(
              "numbers",
              "files",
              "keys",
              "links",
              "watch",
              "approximate",
              "methods",
              "growth",
              "cores",
              "start-up");
      if (tables.containsAll(asked)) {
        for (String table : asked.isEmpty() ? tables : asked) {
          benchmark.print(table);
        }
      } else {
        benchmark.methods(asked);
        benchmark.cores(asked);
      }
    } finally {
      org.apache.hadoop.fs.FileUtil.fullyDelete(scratch.toFile());
    }
  }

  private void print(String table) throws IOException, InterruptedException {
    switch (table) {
      case "numbers" -> numbers();
      case "files" -> files();
      case "keys" -> keys();
      case "links" -> links();
      case "watch" -> watch();
      case "approximate" -> approximate();
      case "methods" -> methods(generated(1461, 30));
      case "growth" -> growth();
      case "cores" ->
          cores(
              Stream.concat(generated(1461, 1000).stream(), Stream.of("--max-length=2")).toList());
      default -> startUp();
    }
  }

  private void numbers() throws IOException, InterruptedException {
    Workloads.meters(scratch.resolve("meters.csv"));
    Workloads.sensors(scratch.resolve("sensors.csv"));
    launcher.time(
        Workloads.class, List.of(scratch + "/meters.csv", scratch + "/sensors.csv"), scratch);
    header("input", "whole run, s", "read, s", "symbolize, s", "mining, s", "peak MB");
    for (String name : List.of("meters.csv", "meters.parquet", "sensors.csv", "sensors.parquet")) {
      Timed run = launcher.mine(input(scratch.resolve(name), NUMERIC));
      row(
          name,
          run.seconds(),
          run.secondsOf("read"),
          run.secondsOf("symbolize"),
          run.roundSeconds(),
          run.peakMegabytes());
    }
  }

  private void files() throws IOException, InterruptedException {
    Workloads.sensorFiles(scratch, 5000);
    header("one file", "whole run, s", "5,000 files", "whole run, s", "ratio");
    for (List<String> pair : List.of(List.of("wide.csv", "named"), List.of("keyed.csv", "alike"))) {
      double one = launcher.mine(List.of(scratch.resolve(pair.get(0)).toString())).seconds();
      double many = launcher.mine(List.of(scratch.resolve(pair.get(1)).toString())).seconds();
      row(pair.get(0), one, pair.get(1), many, many / one);
    }
  }

  private void links() throws IOException, InterruptedException {
    header("series", "whole run, s", "links, s", "peak MB");
    for (int series : new int[] {2000, 10_000}) {
      Path file = scratch.resolve("linked.csv");
      Workloads.linked(file, series);
      Timed run = launcher.withLimits("4g", 1800).mine(List.of(file.toString(), "--max-length=1"));
      row(series, run.seconds(), run.secondsOf("links"), run.peakMegabytes());
    }
  }

  private void watch() throws IOException, InterruptedException {
    int keys = 10_000;
    Path past = scratch.resolve("shops.csv");
    Path today = scratch.resolve("today.csv");
    Workloads.shops(past, keys);
    Workloads.shops(today, keys, Workloads.DAYS, Workloads.DAYS + 1);
    Launcher large = launcher.withLimits("4g", 1800);
    Timed mined = large.mine(List.of(past.toString()));
    Timed watched =
        large.time(
            Main.class, List.of("watch", mined.folder().toString(), today.toString()), scratch);
    long bytes = FileUtils.sizeOfDirectory(mined.folder().resolve("models").toFile());
    header(
        "mining, s", "of which the stage alarms, s", "a day's watch, s", "ratio", "bytes a series");
    row(
        mined.seconds(),
        mined.secondsOf("alarms"),
        watched.seconds(),
        watched.seconds() / mined.seconds(),
        bytes / (3L * keys));
  }

  private void keys() throws IOException, InterruptedException {
    header(
        "keys",
        "whole run, s",
        "read, s",
        "cycles, s",
        "links, s",
        "mining, s",
        "write, s",
        "patterns",
        "peak MB");
    for (int keys : new int[] {10_000, 100_000}) {
      Workloads.shops(scratch.resolve("shops.csv"), keys);
      Timed run =
          launcher.withLimits("4g", 1800).mine(List.of(scratch.resolve("shops.csv").toString()));
      row(
          keys,
          run.seconds(),
          run.secondsOf("read", "symbolize"),
          run.secondsOf("cycles"),
          run.secondsOf("links"),
          run.secondsOf("level 1", "level 2"),
          run.secondsOf("write"),
          run.search().patterns(),
          run.peakMegabytes());
    }
  }

  private void approximate() throws IOException, InterruptedException {
    Workloads.regions(scratch.resolve("regions.csv"), 300);
    List<String> input =
        input(
            scratch.resolve("regions.csv"),
            REGIONS + " --max-candidates=2000000000 --min-lift=1.2");
    Timed exact = launcher.withLimits("2g", 600).mine(input);
    header(
        "method",
        "whole run, s",
        "NMI and mining, s",
        "speed-up",
        "patterns",
        "recall",
        "with lift 1.2",
        "recall");
    for (String share : List.of("", "top:50%", "top:20%", "top:5%")) {
      Timed run =
          share.isEmpty()
              ? exact
              : launcher.mine(input, "--algorithm=approximate", "--min-nmi=" + share);
      double seconds = run.roundSeconds() + run.secondsOf("mutual information");
      long lifted = run.search().patterns();
      row(
          share.isEmpty() ? "exact" : share,
          run.seconds(),
          seconds,
          exact.roundSeconds() / seconds,
          found(run),
          (double) found(run) / (double) found(exact),
          lifted,
          (double) lifted / (double) exact.search().patterns());
    }
  }

  private static long found(Timed run) {
    return run.search().levels().stream().mapToLong(RunRecord.Level::patterns).sum();
  }

  private void methods(List<String> input) throws IOException, InterruptedException {
    Timed exact = launcher.mine(input);
    if (exact.record().isEmpty()) {
      throw new IllegalArgumentException(
          "The exact run failed or took too long: " + launcher.log());
    }
    Map<String, Timed> methods = new LinkedHashMap<>(Map.of("exact", exact));
    for (String pruning :
        List.of("season-bound", "max-season,transitivity", "max-season", "transitivity", "none")) {
      methods.put(
          "--pruning " + pruning,
          launcher.mine(input, "--pruning=" + pruning, "--max-candidates=2000000000"));
    }
    Path out = scratch.resolve("aps");
    methods.put(
        "APS-growth, one thread",
        launcher.time(
            ApsGrowthMain.class, List.of(exact.folder().toString(), out.toString()), out));
    header("method", "whole run, s", "mining, s", "mining / exact", "peak MB", "patterns");
    methods.forEach(
        (name, run) -> {
          if (run.record().isEmpty()) {
            row(
                name,
                "stopped after " + Math.round(run.seconds()),
                "",
                "",
                run.peakMegabytes(),
                "");
          } else {
            row(
                name,
                run.seconds(),
                run.roundSeconds(),
                run.roundSeconds() / exact.roundSeconds(),
                run.peakMegabytes(),
                run.search().patterns());
          }
        });
  }

  private void growth() throws IOException, InterruptedException {
    header("days", "noise series", "whole run, s", "to length 1, s", "mining, s", "peak MB");
    for (int[] size :
        new int[][] {{1461, 30}, {14_610, 30}, {146_100, 30}, {1461, 100}, {1461, 1000}}) {
      Timed run = launcher.mine(generated(size[0], size[1]), "--max-length=2");
      row(
          size[0],
          size[1],
          run.seconds(),
          run.secondsOf("read", "symbolize", "level 1"),
          run.roundSeconds(),
          run.peakMegabytes());
    }
  }

  private void cores(List<String> input) throws IOException, InterruptedException {
    header("Spark threads", "whole run, s", "mining, s", "speed-up of mining");
    double alone = 0;
    for (int cores = 1; cores <= Runtime.getRuntime().availableProcessors(); cores *= 2) {
      Timed run = launcher.mine(input, "--master=local[" + cores + "]");
      alone = cores == 1 ? run.roundSeconds() : alone;
      row(cores, run.seconds(), run.roundSeconds(), alone / run.roundSeconds());
    }
  }

  private void startUp() throws IOException, InterruptedException {
    double[] empty = new double[5];
    double[] sample = new double[5];
    for (int i = 0; i < empty.length; i++) {
      empty[i] = launcher.time(EmptyJob.class, List.of(), scratch).seconds();
      sample[i] =
          launcher
              .mine(List.of(root.resolve("data-samples/seattle-weather.csv").toString()))
              .seconds();
    }
    Arrays.sort(empty);
    Arrays.sort(sample);
    header("empty Spark job, s", "Seattle sample, s", "ratio of medians");
    row(empty[2], sample[2], sample[2] / empty[2]);
  }

  private List<String> generated(int days, int noise) throws IOException, InterruptedException {
    Path data = scratch.resolve(days + "x" + noise);
    if (!Files.exists(data)) {
      launcher.time(
          Main.class,
          List.of("generate", "--days=" + days, "--noise=" + noise, "--ticks=8", "--out=" + data),
          data);
    }
    return input(data, GENERATED);
  }

  private static List<String> input(Path data, String flags) {
    return Stream.concat(Stream.of(data.toString()), Arrays.stream(flags.split(" ", -1))).toList();
  }

  private static void header(String... names) {
    System.out.println(
        "\n| " + String.join(" | ", names) + " |\n" + "|---".repeat(names.length) + "|");
  }

  private static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(WholeRuns::cell).collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Words.decimal(number, 2);
    }
    return value instanceof Number number ? Words.count(number.longValue()) : value.toString();
  }
}
