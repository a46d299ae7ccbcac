package io.stpm.result.compare;

import static io.stpm.result.ResultFolder.LINKS;
import static io.stpm.result.ResultFolder.SEASONS;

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
    if (!older.has(SEASONS) || !newer.has(SEASONS)) {
      warnings.add(
          "Findings are not compared, since one result has no table of seasons. Repeat its run with"
              + " --config and --findings all, or give the folder above a further cycle.");
      return new Comparison(
          warnings, FindingChanges.none(), PatternChanges.between(older, newer, listed));
    }
    boolean haveLinks = older.has(LINKS) && newer.has(LINKS);
    if (!haveLinks) {
      warnings.add(
          "Links are not compared, since one result has no table of them. Repeat its run with"
              + " --config.");
    }
    List<FindingChanges.OfKind> findings = FindingChanges.between(older, newer, haveLinks, listed);
    return new Comparison(warnings, findings, PatternChanges.between(older, newer, listed));
  }
}
