package io.stpm.findings.wording;

import io.stpm.core.Words;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.link.Illustration;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.Response;
import io.stpm.findings.link.Threshold;
import io.stpm.model.series.Subject;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Puts a link into words, with the cause first and its size in units.
 *
 * @param units the units of the series, by field
 */
record LinkWords(LinkFinding finding, Map<String, String> units, boolean hasClock) {
  /** The sentence, such as "each rise of 1 in temp takes about 100 from demand the same day". */
  String sentence() {
    Link link = finding.lead();
    Threshold threshold = finding.illustration().threshold();
    Subject leader = link.leader();
    if (leader.isState()) {
      return name(leader) + " = " + leader.symbol() + effect(link.response().effect());
    }
    // The change is the round number next below the leader's usual departure.
    double change = Math.pow(10, Math.floor(Math.log10(1.5 * link.scale().usualChange())));
    String size = " of " + Sizes.rounded(change, change) + unit(leader) + " in " + name(leader);
    if (threshold == null) {
      return "each rise" + size + effect(change * link.response().effect());
    }
    String value = Sizes.rounded(threshold.value(), 3 * link.scale().usualChange()) + unit(leader);
    if (threshold.above() || threshold.effect() > 0) {
      String side = threshold.above() ? "above about " : "up to about ";
      return side + value + ", each rise" + size + effect(change * threshold.effect());
    }
    return "below about " + value + ", each fall" + size + effect(-change * threshold.effect());
  }

  private String name(Subject subject) {
    return finding.joinsKeys() ? subject.series() : subject.field();
  }

  private String unit(Subject subject) {
    String unit = units.getOrDefault(subject.field(), "");
    return unit.isEmpty() || unit.equals("%") ? unit : " " + unit;
  }

  private String effect(double size) {
    Link link = finding.lead();
    Subject follower = link.follower();
    double share = 100 * Math.abs(size) / (follower.isState() ? 1 : link.scale().base());
    String amount =
        Double.isNaN(share) || (size < 0 && share > 100)
            ? Sizes.rounded(Math.abs(size), size)
                + (unit(follower).equals("%") ? " points" : unit(follower))
            : Sizes.rounded(share, share) + (follower.isState() ? " points" : "%");
    Response response = link.response();
    if (amount.endsWith("%") && response.to() > response.from() + 1 && !response.lasts()) {
      // Shares of many steps add up to more than any one of them shows.
      String step = hasClock ? CalendarWords.stepNoun(response.step()).orElse("step") : "step";
      return "%s about %s of one %s's %s %s"
          .formatted(size > 0 ? " adds" : " takes", amount, step, name(follower), when());
    }
    String whom =
        follower.isState()
            ? "the chance of " + name(follower) + " = " + follower.symbol() + ","
            : name(follower);
    return (size > 0 ? " adds about " + amount + " to " : " takes about " + amount + " from ")
        + whom
        + " "
        + when();
  }

  private String when() {
    Response response = finding.lead().response();
    IntFunction<String> lasting = steps -> CalendarWords.lasting(steps * response.step(), hasClock);
    if (response.to() == 0) {
      Optional<String> noun = hasClock ? CalendarWords.stepNoun(response.step()) : Optional.empty();
      return noun.map(one -> "the same " + one).orElse("at once");
    }
    if (response.peak() == response.to() && !response.lasts()) {
      return (response.from() < response.to() ? "mostly " : "")
          + lasting.apply(response.peak())
          + " later";
    }
    String most =
        response.peak() == 0
            ? "most of it at once"
            : "most after " + lasting.apply(response.peak());
    return "within "
        + lasting.apply(response.to())
        + (response.lasts() ? ", and that lasts" : ", " + most);
  }

  /** What the readings show after the leader's high spells. */
  String evidence() {
    Link link = finding.lead();
    Illustration seen = finding.illustration();
    String whose =
        !finding.isOfAllKeys() && finding.isShared()
            ? "figures of " + link.follower().key() + "; "
            : "";
    String spell = link.leader().isState() ? "then" : "after high " + name(link.leader());
    boolean rises = link.response().rises();
    String way =
        seen.ofChanges()
            ? (rises ? "turns up" : "turns down")
            : "is " + (rises ? "above" : "below") + " its usual";
    return "%s%s %s %s of the time %s, and %s otherwise; partial correlation %s"
        .formatted(
            whose,
            name(link.follower()),
            way,
            Sizes.percent(seen.share()),
            spell,
            Sizes.percent(seen.shareOtherwise()),
            Words.decimal(link.correlation(), 2));
  }
}
