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
          "mining.search.Correlation$Pair",
          "mining.search.EmptyResultHint",
          "mining.search.PatternFilter$DistinctSeries",
          "mining.search.PatternFilter$Identity",
          "mining.search.RelatedSeries$Kept",
          "mining.search.RelatedSeries$Nmis",
          "mining.search.SeriesTiles",
          "mining.search.TickCounts$Meeting",
          "mining.search.TickCounts$Tables",
          "mining.search.TickCounts$TilePage",
          "result.compare.Claim",
          "result.compare.FindingChange",
          "findings.SeriesRelations$Member",
          "findings.season.Models$Fitted",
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
          "findings.selection.Candidate",
          "findings.link.LinkSearch$Pair",
          "findings.season.QValues",
          "findings.season.SeriesTests",
          "input.source.Content",
          "input.source.FileTables$Share",
          "input.source.ParquetFile",
          "input.table.Chunk",
          "mining.kernel.AllowedJoins",
          "mining.kernel.BitmapBlock",
          "mining.kernel.Fragment",
          "mining.kernel.Outcome",
          "mining.kernel.ScanBlock",
          "mining.kernel.Sequences",
          "mining.pattern.SeasonalPattern",
          "result.report.Explorer$Strongest",
          "result.report.Portrait",
          "result.PatternRows$Lookup",
          "result.StoredPatterns$Ids",
          "mining.search.Batch",
          "mining.search.BroadcastIndex$Index",
          "mining.search.DistributedIndex$Candidates",
          "mining.search.EventSupports",
          "mining.search.LevelSummary",
          "mining.search.Shuffles$Lives",
          "mining.search.SingleEvents",
          "mining.search.SingleEvents$Summary",
          "model.fit.FitContext",
          "model.series.Adjustments",
          "model.symbol.Catalog",
          "model.symbol.Fitter$Methods",
          "model.symbol.Fitter$Searches",
          "model.series.JoinedValues$Numbering",
          "model.series.SeriesReader$LastRows",
          "model.symbol.SpellCensus$Counted",
          "model.series.Axis",
          "model.series.SlotSums",
          "model.series.Tracks$Choice",
          "core.spark.Page",
          "core.spark.PartFiles$Written",
          "model.symbol.Distribution",
          "model.symbol.Fit",
          "model.symbol.Histogram",
          "model.symbol.RankSearch",
          "core.values.DenseValues",
          "core.values.EventRuns",
          "core.values.EventTicks",
          "core.values.Readings",
          "core.values.Runs",
          "core.wire.Parcel");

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
