package io.stpm.app.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Writes the benchmarks' inputs, which depend on nothing but this code. */
public final class Workloads {
  private static final LocalDateTime START = LocalDateTime.of(2020, 1, 1, 0, 0);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  static final int DAYS = 1096;

  private Workloads() {}

  private static double wave(double time, double period) {
    return Math.cos(2 * Math.PI * time / period);
  }

  /** 400 meters with three rounded series each, hourly for three years, one meter after another. */
  static void meters(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> stamps =
        IntStream.range(0, 26_304).mapToObj(hour -> STAMP.format(START.plusHours(hour))).toList();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("meter,time,use,outside,volts\n");
      for (int meter = 0; meter < 400; meter++) {
        for (int hour = 0; hour < stamps.size(); hour++) {
          double cold = wave(hour, 8766) + 0.4 * wave(hour, 24);
          out.write(
              "meter"
                  + meter
                  + ","
                  + stamps.get(hour)
                  + ","
                  + Math.round(1500 + 500 * cold + random.nextDouble(600)) / 1000.0
                  + ","
                  + Math.round(1200 - 900 * cold + random.nextDouble(400)) / 100.0
                  + ","
                  + random.nextInt(22_700, 23_300) / 100.0
                  + "\n");
        }
      }
    }
  }

  /** Twelve series of unrounded doubles, by the minute for three years. */
  static void sensors(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          IntStream.range(0, 12)
              .mapToObj(sensor -> ",sensor" + sensor)
              .collect(Collectors.joining("", "time", "\n")));
      for (int minute = 0; minute < 1_578_240; minute++) {
        out.write(STAMP.format(START.plusMinutes(minute)));
        for (int sensor = 0; sensor < 12; sensor++) {
          out.write(
              ","
                  + (9 * wave(minute + 30_000.0 * sensor, 525_960)
                      + 4 * wave(minute + 90.0 * sensor, 1440)
                      + random.nextDouble(0.1)));
        }
        out.write('\n');
      }
    }
  }

  /**
   * Daily series over five years, from 25 regions. Those of a region share its weather, and each
   * has a season and noise of its own.
   */
  static void regions(Path file, int series) throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    double[] weather = new double[25];
    double[] own = new double[series];
    double[] peak = random.doubles(series, 0, 365).toArray();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          IntStream.range(0, series)
              .mapToObj(one -> ",r" + one % weather.length + "_" + one)
              .collect(Collectors.joining("", "date", "\n")));
      for (int day = 0; day < 1826; day++) {
        Arrays.setAll(weather, region -> 0.8 * weather[region] + 0.6 * random.nextGaussian());
        Arrays.setAll(own, one -> 0.8 * own[one] + 0.6 * random.nextGaussian());
        out.write(START.toLocalDate().plusDays(day).toString());
        for (int one = 0; one < series; one++) {
          out.write(
              ","
                  + Math.round(
                      100
                          * (weather[one % weather.length]
                              + 0.7 * own[one]
                              + 0.7 * wave(day - peak[one], 365.25))));
        }
        out.write('\n');
      }
    }
  }

  /** Shops with three daily series over three years: a yearly season, a weekly one, and noise. */
  static void shops(Path file, int shops) throws IOException {
    shops(file, shops, 0, DAYS);
  }

  /** The same from one day up to another. */
  static void shops(Path file, int shops, int from, int to) throws IOException {
    SplittableRandom random = new SplittableRandom(4 + from);
    List<String> days = days(to);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("shop,date,sales,visits,returns\n");
      for (int shop = 0; shop < shops; shop++) {
        for (int day = from; day < to; day++) {
          out.write(
              "s"
                  + shop
                  + ","
                  + days.get(day)
                  + ","
                  + Math.round(200 + 60 * wave(day, 365.25) + random.nextDouble(60))
                  + ","
                  + ((day % 7 == 3 ? 90 : 50) + random.nextInt(30))
                  + ","
                  + random.nextInt(40)
                  + "\n");
        }
      }
    }
  }

  private static List<String> days(int count) {
    return IntStream.range(0, count)
        .mapToObj(day -> START.toLocalDate().plusDays(day).toString())
        .toList();
  }

  /**
   * Daily readings of sensors, four times over: a file for each with a column of its own, in
   * "named"; a file for each with the same columns, in "alike"; and as one file in the wide layout
   * and with a key.
   */
  static void sensorFiles(Path folder, int sensors) throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    List<String> days = days(DAYS);
    long[][] values = new long[sensors][];
    Arrays.setAll(
        values,
        sensor ->
            IntStream.range(0, days.size())
                .mapToLong(
                    day ->
                        Math.round(200 + 60 * wave(day - sensor, 365.25) + random.nextDouble(60)))
                .toArray());
    try (Writer keyed =
            Files.newBufferedWriter(Files.createDirectories(folder).resolve("keyed.csv"));
        Writer wide = Files.newBufferedWriter(folder.resolve("wide.csv"))) {
      keyed.write("device,date,level\n");
      for (int sensor = 0; sensor < sensors; sensor++) {
        long[] own = values[sensor];
        List<String> rows =
            IntStream.range(0, days.size())
                .mapToObj(day -> days.get(day) + "," + own[day] + "\n")
                .toList();
        Files.writeString(
            Files.createDirectories(folder.resolve("named")).resolve("s" + sensor + ".csv"),
            "date,s" + sensor + "\n" + String.join("", rows));
        Files.writeString(
            Files.createDirectories(folder.resolve("alike")).resolve("s" + sensor + ".csv"),
            "date,level\n" + String.join("", rows));
        for (String row : rows) {
          keyed.write("s" + sensor + "," + row);
        }
      }
      wide.write(
          IntStream.range(0, sensors)
              .mapToObj(sensor -> ",s" + sensor)
              .collect(Collectors.joining("", "date", "\n")));
      for (int day = 0; day < days.size(); day++) {
        wide.write(days.get(day));
        for (long[] own : values) {
          wide.write("," + own[day]);
        }
        wide.write('\n');
      }
    }
  }

  /** The arguments are CSV files, each of which gets a Parquet folder beside it. */
  public static void main(String[] files) {
    SparkSession spark = new Sessions().get(Optional.empty());
    spark.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    for (String file : files) {
      spark
          .read()
          .option("header", true)
          .option("inferSchema", true)
          .option("preferDate", false)
          .option("samplingRatio", 0.01)
          .csv(file)
          .write()
          .parquet(file.replace(".csv", ".parquet"));
    }
    spark.stop();
    System.exit(0);
  }

  /** Daily series over five years, with a season and persistence. Every tenth follows another. */
  static void linked(Path file, int series) throws IOException {
    Random random = new Random(1);
    double[][] latest = new double[4][series];
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(
          IntStream.range(0, series)
              .mapToObj(i -> ",v" + i)
              .collect(Collectors.joining("", "date", "\n")));
      for (int day = 0; day < 1826; day++) {
        out.write(LocalDate.of(2018, 1, 1).plusDays(day).toString());
        for (int i = 0; i < series; i++) {
          latest[day % 4][i] = i % 9 / 10.0 * latest[(day + 3) % 4][i] + random.nextGaussian();
          double caused = i % 10 == 1 ? latest[(day + 1) % 4][i - 1] / 2 : 0;
          double value =
              50 + 6 * Math.sin(2 * Math.PI * day / 365.25 + i) + 5 * (latest[day % 4][i] + caused);
          out.write("," + (double) Math.round(100 * value) / 100);
        }
        out.write('\n');
      }
    }
  }
}
