package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Hashes;
import io.stpm.core.spark.Parcels;
import io.stpm.findings.Findings;
import io.stpm.findings.SeasonFinding;
import io.stpm.findings.SeriesTests;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.series.Models.Fitted;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * The rows of the picture that compares keys: what each one's model expects in each week of a year.
 */
final class KeyYears {
  private static final int WEEKS = 52;

  /**
   * The most fields, and rows of each. That many take under 3 MB, and are more than a screen can
   * tell apart.
   */
  private static final int MOST_FIELDS = 4;

  private static final int MOST_ROWS = 10_000;

  /** A swing below this share of the level is no season, but the trace of a week or of rounding. */
  private static final double FLAT = 1e-6;

  private KeyYears() {}

  /** Adds a picture for each field with a yearly season or, with no keys, one of all series. */
  static void write(Findings findings, int keys, ArrayNode pictures) {
    List<String> fields =
        findings.claims(SeasonFinding.class).stream()
            .map(SeasonFinding::lead)
            .filter(lead -> lead.cycle().equals(Cycle.YEAR) && !lead.subject().isState())
            .map(lead -> field(lead.subject(), keys))
            .distinct()
            .limit(MOST_FIELDS)
            .toList();
    long count = keys == 0 ? findings.survey().numericSeries() : keys;
    double first =
        LocalDate.of(Days.year(Days.of(findings.survey().axis().end())) + 1, 1, 1).toEpochDay();
    JavaRDD<Fitted<SeriesTests>> fits = findings.survey().models().fitted();
    JavaRDD<String[]> rows =
        fits.filter(fit -> !fit.subject().isState() && fields.contains(field(fit.subject(), keys)))
            .filter(fit -> Math.floorMod(Hashes.of(fit.subject().keyOrSeries()), count) < MOST_ROWS)
            .map(fit -> row(fit.subject(), keys, year(fit.model(), first)));
    List<String[]> all = fields.isEmpty() ? List.of() : Parcels.collect(rows);
    for (String field : fields) {
      ObjectNode json = pictures.addObject().put("field", field).put("isSample", count > MOST_ROWS);
      Charts.labels(Cycle.YEAR, json.putArray("labels"));
      ArrayNode own = json.putArray("rows");
      all.stream()
          .filter(row -> row[0].equals(field))
          .sorted(Comparator.comparing(row -> row[1]))
          .forEach(row -> own.addArray().add(row[1]).add(row[2]));
    }
  }

  /** The picture that a subject belongs to. With no keys, all series share one. */
  private static String field(Subject subject, int keys) {
    return keys == 0 ? "" : subject.field();
  }

  private static String[] row(Subject subject, int keys, String year) {
    return new String[] {field(subject, keys), subject.keyOrSeries(), year};
  }

  /**
   * The weekly means around their own mean, on a scale of their own; empty if the year has no
   * shape.
   */
  private static String year(SeriesModel model, double first) {
    double[] days =
        Portrait.asSlowAs(model, Cycle.YEAR)
            .withComponents(
                model.components().size(), Samples.tabulate(7 * WEEKS, day -> first + day + 0.5));
    double mean = Samples.mean(days);
    double[] weeks =
        Samples.tabulate(WEEKS, week -> Samples.mean(days, 7 * week, 7 * week + 7) - mean);
    return Samples.max(weeks) <= FLAT * Math.abs(mean) ? "" : Charts.deviations(weeks, 0.04);
  }
}
