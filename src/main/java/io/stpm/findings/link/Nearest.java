package io.stpm.findings.link;

import static io.stpm.findings.link.CrossProducts.ALL_MONTHS;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The strongest correlation of two series' innovations, in any band of lags, though it is no link.
 *
 * @param lag in days or, with no clock, in ticks
 */
public record Nearest(String leader, String follower, double lag, double correlation)
    implements Serializable {
  public static final Comparator<Nearest> STRONGEST_LAST =
      Comparator.comparingDouble((Nearest one) -> Math.abs(one.correlation))
          .thenComparing(Nearest::toString);

  /** The strongest of two members, in either direction and on any scale. */
  public static Optional<Nearest> of(Member one, Member other, List<LagGrid> scales) {
    return Stream.concat(all(one, other, scales), all(other, one, scales)).max(STRONGEST_LAST);
  }

  private static Stream<Nearest> all(Member leader, Member follower, List<LagGrid> scales) {
    List<Nearest> all = new ArrayList<>();
    String from = leader.subject().series();
    String to = follower.subject().series();
    boolean isPair = Member.areAPair(leader.subject(), follower.subject());
    for (int scale = 0; isPair && scale < scales.size(); scale++) {
      LagGrid grid = scales.get(scale);
      Anomalies leading = leader.scales().get(scale);
      Anomalies following = follower.scales().get(scale);
      if (leading != null && following != null) {
        CrossProducts products = new CrossProducts(grid, leading, following);
        boolean enough = products.rows(ALL_MONTHS) >= LagGrid.FEWEST;
        for (int band = 0; enough && band < grid.bands().size(); band++) {
          double lag = grid.bands().get(band).middle() * grid.length();
          double correlation = products.correlation(products.byBand().get(band), ALL_MONTHS);
          all.add(new Nearest(from, to, lag, correlation));
        }
      }
    }
    return all.stream();
  }
}
