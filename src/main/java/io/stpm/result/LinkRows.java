package io.stpm.result;

import static io.stpm.result.FindingCells.row;
import static io.stpm.result.Schemas.LINKS;

import io.stpm.core.spark.Workspace;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.Links;
import io.stpm.findings.link.Kinship;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.Response;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.series.Subject;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Every link of a run, as the rows of {@link Schemas#LINKS}. */
public final class LinkRows {
  private LinkRows() {}

  public static ResultTable of(Workspace workspace, Links links) {
    JavaRDD<LinkFinding> shared =
        links.families().filter(one -> one.isShared() && one.lead().isRow());
    JavaRDD<Link> single = links.rows().filter(Link::isRow);
    JavaRDD<Object[]> ofSeries = single.map(link -> row(LINKS, cells(link, Subject::series)));
    JavaRDD<Object[]> rows = shared.map(LinkRows::ofMany).union(ofSeries);
    return new ResultTable(workspace, LINKS, ResultTable.inOneFileIfFew(rows, links.count()));
  }

  private static Object[] ofMany(LinkFinding family) {
    Link link = family.lead();
    Map<String, Object> cells = cells(link, Subject::field);
    String prefix = SeriesIds.name(link.follower().key(), "");
    cells.remove("key");
    Stream<String> through = link.through().stream().map(one -> one.substring(prefix.length()));
    cells.put("through", through.toArray(String[]::new));
    cells.put("keys_held", family.keysHeld());
    cells.put("keys_tried", family.keysTried());
    return row(LINKS, cells);
  }

  private static Map<String, Object> cells(Link link, Function<Subject, String> name) {
    Response response = link.response();
    Map<String, Object> cells = new HashMap<>(32);
    if (!link.follower().key().isEmpty()) {
      cells.put("key", link.follower().key());
    }
    if (link.leader().isState()) {
      cells.put("symbol", link.leader().symbol());
    }
    cells.put("leader", name.apply(link.leader()));
    cells.put("follower", name.apply(link.follower()));
    cells.put("lag_days", response.lag());
    cells.put("lag_from_days", response.from() * response.step());
    cells.put("lag_to_days", response.to() * response.step());
    cells.put("effect", response.effect());
    cells.put("effect_low", response.effect() - response.margin());
    cells.put("effect_high", response.effect() + response.margin());
    IntStream all = IntStream.rangeClosed(1, link.condition().isAlways() ? 0 : 12);
    IntStream months = all.filter(month -> (link.months() >> (month - 1) & 1) == 1);
    cells.put("months", months.boxed().toArray(Integer[]::new));
    cells.put("correlation", link.correlation());
    cells.put("direct", link.isDirect());
    cells.put("through", link.through().toArray(String[]::new));
    cells.put("alike", link.kinship() == Kinship.ALIKE);
    cells.put("q_value", link.q());
    return cells;
  }
}
