package io.stpm.result.compare;

import io.stpm.result.ResultFolder;
import io.stpm.result.StoredResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The changes from one result to a later one. Each list has an entry for every kind of change. */
public record Comparison(
    List<String> warnings,
    List<FindingChanges.OfKind> findings,
    List<PatternChanges.OfKind> patterns) {

  /** The outcome where nothing could be compared, for the reason in the warning. */
  public static Comparison none(String warning) {
    return new Comparison(List.of(warning), FindingChanges.none(), PatternChanges.none());
  }

  /** Compares two results, and lists up to {@code listed} changes of each kind. */
  public static Comparison of(StoredResult older, StoredResult newer, int listed)
      throws IOException {
    List<String> warnings = new ArrayList<>(Differences.between(older.record(), newer.record()));
    boolean comparable = older.has(ResultFolder.SEASONS) && newer.has(ResultFolder.SEASONS);
    if (!comparable) {
      warnings.add(
          "Findings are not compared, since one result has no table of seasons. Repeat its run with"
              + " --config and --findings all, or give the folder above a further cycle.");
    }
    boolean haveLinks = older.has(ResultFolder.LINKS) && newer.has(ResultFolder.LINKS);
    if (comparable && !haveLinks) {
      warnings.add(
          "Links are not compared, since one result has no table of them. Repeat its run with"
              + " --config.");
    }
    return new Comparison(
        warnings,
        comparable
            ? FindingChanges.between(older, newer, haveLinks, listed)
            : FindingChanges.none(),
        PatternChanges.between(older, newer, listed));
  }
}
