package io.stpm.result;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.season.QValues;
import io.stpm.findings.season.SeriesTests;
import io.stpm.findings.season.Survey;
import io.stpm.findings.season.TestedSeason;
import io.stpm.findings.wording.Sentences;
import io.stpm.model.series.Subject;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Every claimed season of every series, as the rows of {@link Schemas#SEASONS}. */
public final class SeasonRows {
  private SeasonRows() {}

  public static ResultTable of(Workspace workspace, Survey survey, Sentences words) {
    Broadcast<QValues> qValues = workspace.broadcast(survey.qValues());
    JavaRDD<SeriesTests> tests = survey.models().tests();
    JavaRDD<Object[]> rows =
        ResultTable.inOneFileIfFew(tests, survey.seasons().size())
            .mapPartitions(part -> rows(part, qValues.value(), new FindingCells(words)));
    return new ResultTable(workspace, Schemas.SEASONS, rows);
  }

  private static Iterator<Object[]> rows(
      Iterator<SeriesTests> tests, QValues q, FindingCells cells) {
    Iterator<TestedSeason> claims =
        Lazily.flatMap(
            tests,
            one -> TestedSeason.of(one, q).stream().filter(TestedSeason::isClaim).iterator());
    return Lazily.map(claims, season -> row(season, cells));
  }

  private static Object[] row(TestedSeason season, FindingCells cells) {
    Map<String, Object> byName = cells.ofSeason(season);
    Subject subject = season.subject();
    if (!subject.key().isEmpty()) {
      byName.put("key", subject.key());
    }
    byName.put("series", subject.field());
    byName.put("symbol", season.event().symbol());
    return FindingCells.row(Schemas.SEASONS, byName);
  }
}
