package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.link.Illustration;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.Response;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sizes;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Subject;
import java.util.function.Function;

/**
 * The charts of one link: its response by lag and by month, and the leader's largest departures.
 */
record LinkCard(LinkFinding finding, Charts charts, boolean hasClock) {
  void write(ObjectNode json) {
    Link link = finding.lead();
    Response response = link.response();
    Illustration seen = finding.illustration();

    Function<Subject, String> name = finding.joinsKeys() ? Subject::series : Subject::field;
    json.put("leader", name.apply(link.leader()))
        .put("follower", name.apply(link.follower()))
        .put("direct", link.isDirect())
        .put("rises", response.rises())
        .put("correlation", link.correlation())
        .put("lag", response.peak() == 0 ? "" : CalendarWords.lasting(response.lag(), hasClock))
        .put("byLag", Charts.deviations(response.byLag(), 0))
        .put("from", response.from())
        .put("to", response.to())
        .put(
            "reach",
            CalendarWords.lasting((response.byLag().length - 1) * response.step(), hasClock));
    if (seen.byMonth().length > 0) {
      json.put("byMonth", Charts.deviations(seen.byMonth(), 0)).put("months", link.months());
    }
    ArrayNode cases = json.putArray("cases");
    for (Illustration.Case one : seen.cases()) {
      double change = Math.abs(seen.mean() - seen.expected());
      cases
          .addArray()
          .add(charts.words().moment(one.time(), Cycle.ofDays(7 * response.step())))
          .add(Sizes.rounded(one.leader(), link.scale().usualChange()))
          .add(Sizes.rounded(one.leaderExpected(), link.scale().usualChange()))
          .add(Sizes.rounded(one.follower(), change))
          .add(Sizes.rounded(one.followerExpected(), change));
    }
    charts.words().evidence().lagFlag(finding).ifPresent(flag -> json.put("flag", flag));
  }
}
