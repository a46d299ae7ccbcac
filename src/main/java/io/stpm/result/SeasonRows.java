package io.stpm.result;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Survey;
import io.stpm.findings.TestedSeason;
import io.stpm.findings.wording.Sentences;
import io.stpm.model.series.Subject;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/** Every claimed season of every series, as the rows of {@link Schemas#SEASONS}. */
public final class SeasonRows {
  private SeasonRows() {}

  public static ResultTable of(Workspace workspace, Survey survey, Sentences words) {
    JavaRDD<TestedSeason> claims = ResultTable.inOneFileIfFew(survey.claims(), survey.claimCount());
    JavaRDD<Object[]> rows = claims.mapPartitions(part -> rows(part, new FindingCells(words)));
    return new ResultTable(workspace, Schemas.SEASONS, rows);
  }

  private static Iterator<Object[]> rows(Iterator<TestedSeason> claims, FindingCells cells) {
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
