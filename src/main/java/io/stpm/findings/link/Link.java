package io.stpm.findings.link;

import io.stpm.model.calendar.Condition;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link: when the leader departs from its model, the follower departs from its own.
 *
 * @param months a bit for each month in which it holds, from January up
 * @param correlation the partial correlation of a direct link, or the plain one if that is less
 * @param through the series that account for it; empty if it is direct
 * @param precedence the leader's {@linkplain Member#precedence precedence} less the follower's
 * @param illustration null unless the link may be told
 */
public record Link(
    Subject leader,
    Subject follower,
    int months,
    Response response,
    double correlation,
    List<String> through,
    Kinship kinship,
    int precedence,
    Scale scale,
    double q,
    @Nullable Illustration illustration)
    implements Serializable {
  /** The strongest first. Names settle ties, so that no order depends on the partitions. */
  public static final Comparator<Link> STRONGEST_FIRST =
      Comparator.comparingDouble((Link one) -> -Math.abs(one.correlation))
          .thenComparing(Link::leader, Subject.BY_NAME)
          .thenComparing(Link::follower, Subject.BY_NAME)
          .thenComparingInt(Link::months)
          .thenComparingDouble(one -> one.response.lag());

  /**
   * What makes an effect readable.
   *
   * @param usualChange the leader's usual departure
   * @param base the follower's value of which an effect is told as a share; NaN to tell it in units
   */
  public record Scale(double usualChange, double base) implements Serializable {}

  /** The fields of two subjects, with the leader's state, by which keys share a link. */
  static List<String> fields(Subject leader, Subject follower) {
    return List.of(leader.field(), leader.symbol(), follower.field());
  }

  public List<String> fields() {
    return fields(leader, follower);
  }

  public boolean isDirect() {
    return through.isEmpty();
  }

  /** Whether it is a row of the table: arithmetic is no link. */
  public boolean isRow() {
    return kinship != Kinship.ARITHMETIC;
  }

  public boolean joinsKeys() {
    return !leader.key().equals(follower.key());
  }

  public Condition condition() {
    return new Condition(Condition.ALWAYS.weekdays(), months);
  }
}
