package io.stpm.findings.pattern;

import static io.stpm.findings.pattern.PatternParameters.EXCESS;
import static io.stpm.findings.pattern.PatternParameters.LIMITS;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Timeline;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.season.ClaimParameters;
import io.stpm.findings.season.QValues;
import io.stpm.findings.selection.Candidate;
import io.stpm.findings.selection.Excess;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Webb's test of productive patterns (2007), with a null for time series: a pattern must occur
 * clearly more often than with any one of its series moved by a week or two. That keeps the hour,
 * the weekday and the season, and breaks any real tie.
 */
final class ShiftTest {
  /** A pattern whose every event earns its place, allowing for all that could have been found. */
  record Passed(Candidate candidate, Excess excess, double q) {}

  @DefaultSerializer(RecordSerializer.class)
  record Promising(int index, Excess excess) implements Serializable {}

  private ShiftTest() {}

  /** The likeliest first. The share is this test's of the level. */
  static List<Passed> of(
      Workspace workspace,
      Patterns mined,
      Broadcast<Meanings> meanings,
      Shifts shifts,
      double share) {
    List<Candidate> candidates =
        candidates(
            mined,
            meanings,
            mined.database().hasWholeScopes()
                ? 1
                : shifts.kinds().stream().mapToInt(kind -> kind.length).sum());
    if (candidates.isEmpty()) {
      return List.of();
    }
    Function<Promising, Pattern> shape =
        one -> meanings.value().shapeOf(candidates.get(one.index).pattern());
    List<List<Promising>> shapes =
        Groups.by(promising(workspace, mined, candidates, meanings, shifts), shape);
    // Pairs have half the level, triples a quarter, and so on, however many shapes each length has.
    double[] possible =
        IntStream.rangeClosed(0, mined.found().levels().size())
            .mapToDouble(
                length -> meanings.value().possibleShapes(length) * Math.pow(2, length - 1))
            .toArray();
    double most = Samples.max(possible);
    QValues qValues =
        QValues.of(
            shapes.stream()
                .map(
                    keys ->
                        new QValues.Family(
                            shape.apply(keys.get(0)).toString(),
                            keys.stream().mapToDouble(one -> one.excess.pValue()).toArray(),
                            mined.catalog().scopes().size(),
                            most / possible[shape.apply(keys.get(0)).length()]))
                .toList(),
            most * (1 - Math.pow(2, 2 - possible.length)),
            share);
    return shapes.stream()
        .flatMap(List::stream)
        .map(
            one ->
                new Passed(
                    candidates.get(one.index),
                    one.excess,
                    qValues.of(shape.apply(one).toString(), one.excess.pValue())))
        .filter(one -> one.q <= ClaimParameters.LEVEL)
        .sorted(
            Comparator.comparingDouble((Passed one) -> one.excess.pValue())
                .thenComparing(Passed::candidate))
        .toList();
  }

  /** The strongest that can be afforded, if each costs so many times its support. */
  private static List<Candidate> candidates(
      Patterns mined, Broadcast<Meanings> meanings, int cost) {
    List<Candidate> strongest =
        mined
            .reported()
            .filter(
                found ->
                    found.support() >= EXCESS.fewest() && meanings.value().isNews(found.pattern()))
            .map(Candidate::of)
            .takeOrdered(LIMITS.shifted());
    long most = LIMITS.support() + LIMITS.supportOfAKey() * mined.catalog().scopes().size();
    int count = 0;
    for (long spent = 0; count < strongest.size() && spent <= most; count++) {
      spent += (long) cost * strongest.get(count).support();
    }
    return strongest.subList(0, count);
  }

  private static List<Promising> promising(
      Workspace workspace,
      Patterns mined,
      List<Candidate> candidates,
      Broadcast<Meanings> meanings,
      Shifts shifts) {
    Broadcast<ScopedPatterns> patterns =
        workspace.broadcast(
            ScopedPatterns.of(
                candidates.stream().map(Candidate::pattern).toList(), mined.catalog()));
    Timeline timeline = mined.timeline();
    SearchSpec search = mined.search();
    boolean whole = mined.database().hasWholeScopes();
    JavaPairRDD<Integer, ShiftCounts> parts =
        mined
            .database()
            .pieces()
            .filter(piece -> patterns.value().of(piece).length > 0)
            .flatMapToPair(
                piece ->
                    Lazily.map(
                        new ShiftCounter(piece, timeline, search, whole)
                            .count(patterns.value(), meanings.value(), shifts)
                            .entrySet()
                            .iterator(),
                        one -> new Tuple2<>(one.getKey(), one.getValue())));
    return ScopedPatterns.merged(workspace, mined.database(), parts, ShiftCounts::merge)
        .flatMap(
            one ->
                one
                    ._2()
                    .excess(patterns.value().all().get(one._1()).length(), shifts)
                    .map(excess -> new Promising(one._1(), excess))
                    .stream()
                    .iterator())
        .collect();
  }
}
