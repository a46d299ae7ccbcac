package io.stpm.app.cli;

import com.esotericsoftware.kryo.Kryo;
import io.stpm.findings.link.LinkSearch;
import io.stpm.findings.link.ResidualSeries;
import io.stpm.findings.season.SeriesTests;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Subject;
import io.stpm.result.Json;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads classes on a second core while Spark starts on the first. It runs nothing written in Scala,
 * whose singletons can deadlock when two threads initialise them.
 */
final class WarmUp {
  private WarmUp() {}

  static void start() {
    Thread thread = new Thread(WarmUp::run, "stpm warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** A small run would otherwise look for its cycles and links in the interpreter. */
  private static void rehearseFindings() {
    double[] days = IntStream.range(0, 1200).asDoubleStream().toArray();
    Signal signal =
        new Signal(
            days,
            Arrays.stream(days).map(day -> Math.sin(day / 58) + Math.sin(day * day)).toArray());
    FitContext context =
        new FitContext(true, 1, List.of(), AnchorCatalog.of(0, days.length, List.of()));
    Subject subject = new Subject("a", "a", "", "");
    for (int i = 0; i < 4; i++) {
      Decomposition fit =
          ModelFit.of(signal, Bookkeeping.of(signal, context, false), context).orElseThrow();
      Objects.requireNonNull(SeriesTests.of(subject, fit, List.of()));
      List<ResidualSeries> residuals =
          ResidualSeries.of(
              subject,
              fit.model(),
              new Residuals(fit.model(), signal, 1),
              new ResidualSeries.Steps(0, 1, true));
      Objects.requireNonNull(LinkSearch.among(List.of(residuals, residuals), false));
    }
  }

  static void run() {
    new Kryo().register(Object[].class);
    Json.pretty(Json.object().put("warm", 1.0));
    rehearseFindings();
    try (ZipFile jar =
        new ZipFile(
            new File(WarmUp.class.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
      for (String entry :
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.contains("/shaded/"))
              // Verifying these would load libraries that few runs need.
              .filter(
                  name -> !name.matches(".*/(wb/|workbook/|Sheets|Parquet|CountryHolidays\\$).*"))
              .toList()) {
        // Asking for its members also makes the JVM verify a class.
        Class<?> type =
            Class.forName(
                entry.substring(0, entry.length() - ".class".length()).replace('/', '.'),
                false,
                WarmUp.class.getClassLoader());
        Objects.requireNonNull(type.getDeclaredMethods());
      }
    } catch (IOException
        | URISyntaxException
        | ClassNotFoundException
        | LinkageError notFromOurJar) {
      // Classes are then loaded when they are needed.
    }
  }
}
