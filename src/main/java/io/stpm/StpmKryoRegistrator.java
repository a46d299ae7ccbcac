package io.stpm;

import com.esotericsoftware.kryo.Kryo;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Registers all that stpm shuffles, broadcasts or collects. Name it in {@code
 * spark.kryo.registrator} if your session sets {@code spark.kryo.registrationRequired}; otherwise
 * it only saves a few bytes.
 */
public final class StpmKryoRegistrator implements KryoRegistrator {
  /** By name, since most are private to their packages. A test holds the list complete. */
  static final List<String> RECORDS =
      List.of(
          "analysis.Correlation$Pair",
          "analysis.EmptyResultHint",
          "analysis.PatternFilter$DistinctSeries",
          "analysis.PatternFilter$Identity",
          "analysis.RelatedSeries$Kept",
          "analysis.RelatedSeries$Nmis",
          "analysis.SeriesTiles",
          "analysis.TickCounts$Meeting",
          "analysis.TickCounts$Tables",
          "analysis.TickCounts$TilePage",
          "compare.Claim",
          "compare.FindingChange",
          "findings.SeriesRelations$Member",
          "findings.model.Models$Fitted",
          "findings.pattern.Meanings",
          "findings.pattern.PatternSeasons$Seasonal",
          "findings.pattern.PatternSeasons$Task",
          "findings.pattern.PatternSupport",
          "findings.pattern.Scenes$Seen",
          "findings.pattern.Scenes$Task",
          "findings.pattern.ScopedPatterns",
          "findings.pattern.SearchFindings$EventStrengths",
          "findings.pattern.SeasonDates",
          "findings.pattern.ShiftCounts",
          "findings.pattern.ShiftTest$Promising",
          "findings.pattern.Shifts",
          "findings.select.Candidate",
          "findings.test.LinkSearch$Pair",
          "findings.test.QValues",
          "findings.test.SeriesTests",
          "input.source.Content",
          "input.source.FileTables$Share",
          "input.source.ParquetFile",
          "input.table.Chunk",
          "kernel.AllowedJoins",
          "kernel.BitmapBlock",
          "kernel.Fragment",
          "kernel.Outcome",
          "kernel.ScanBlock",
          "kernel.Sequences",
          "model.SeasonalPattern",
          "report.Explorer$Strongest",
          "report.Portrait",
          "result.PatternRows$Lookup",
          "result.StoredPatterns$Ids",
          "search.Batch",
          "search.BroadcastIndex$Index",
          "search.DistributedIndex$Candidates",
          "search.EventSupports",
          "search.LevelSummary",
          "search.Shuffles$Lives",
          "search.SingleEvents",
          "search.SingleEvents$Summary",
          "seasonal.FitContext",
          "series.Adjustments",
          "series.Catalog",
          "series.Fitter$Methods",
          "series.Fitter$Searches",
          "series.JoinedValues$Numbering",
          "series.SeriesReader$LastRows",
          "series.SpellCensus$Counted",
          "series.track.Axis",
          "series.track.SlotSums",
          "series.track.Tracks$Choice",
          "spark.Page",
          "spark.PartFiles$Written",
          "symbol.Distribution",
          "symbol.Fit",
          "symbol.Histogram",
          "symbol.RankSearch",
          "values.DenseValues",
          "values.EventRuns",
          "values.EventTicks",
          "values.Readings",
          "values.Runs",
          "wire.Parcel");

  /** For Spark, which makes one by name. */
  public StpmKryoRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(Object[].class);
    kryo.register(int[].class);
    for (String name : RECORDS) {
      try {
        kryo.register(Class.forName("io.stpm." + name, false, getClass().getClassLoader()));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
