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
    return Sizes.suffix(units.getOrDefault(subject.field(), ""));
  }

  private String effect(double size) {
    Link link = finding.lead();
    Subject follower = link.follower();
    double share = 100 * Math.abs(size) / (follower.isState() ? 1 : link.scale().base());
    boolean inUnits = Double.isNaN(share) || (size < 0 && share > 100);
    String unit = unit(follower).equals("%") ? " points" : unit(follower);
    String amount =
        inUnits
            ? Sizes.rounded(Math.abs(size), size) + unit
            : Sizes.rounded(share, share) + (follower.isState() ? " points" : "%");
    String change = (size > 0 ? " adds about " : " takes about ") + amount;
    String name = name(follower);
    Response response = link.response();
    if (amount.endsWith("%") && response.to() > response.from() + 1 && !response.lasts()) {
      // Shares of many steps add up to more than any one of them shows.
      String step = hasClock ? CalendarWords.stepNoun(response.step()).orElse("step") : "step";
      return change + " of one " + step + "'s " + name + " " + when();
    }
    String whom =
        follower.isState() ? "the chance of " + name + " = " + follower.symbol() + "," : name;
    return change + (size > 0 ? " to " : " from ") + whom + " " + when();
  }

  private String when() {
    Response response = finding.lead().response();
    if (response.to() == 0) {
      Optional<String> noun = hasClock ? CalendarWords.stepNoun(response.step()) : Optional.empty();
      return noun.map(one -> "the same " + one).orElse("at once");
    }
    String peak = CalendarWords.lasting(response.peak() * response.step(), hasClock);
    if (response.peak() == response.to() && !response.lasts()) {
      return (response.from() < response.to() ? "mostly " : "") + peak + " later";
    }
    String whole = CalendarWords.lasting(response.to() * response.step(), hasClock);
    String most = response.peak() == 0 ? "most of it at once" : "most after " + peak;
    return "within " + whole + ", " + (response.lasts() ? "and that lasts" : most);
  }

  /** What the readings show after the leader's high spells. */
  String evidence() {
    Link link = finding.lead();
    Illustration seen = finding.illustration();
    boolean ofOneKey = !finding.isOfAllKeys() && finding.isShared();
    String whose = Evidence.figuresOf(ofOneKey, link.follower().key());
    String spell = link.leader().isState() ? "then" : "after high " + name(link.leader());
    boolean rises = link.response().rises();
    String turn = rises ? "turns up" : "turns down";
    String way = seen.ofChanges() ? turn : "is " + (rises ? "above" : "below") + " its usual";
    String share = Sizes.percent(seen.share());
    String otherwise = Sizes.percent(seen.shareOtherwise());
    String correlation = Words.decimal(link.correlation(), 2);
    return "%s%s %s %s of the time %s, and %s otherwise; partial correlation %s"
        .formatted(whose, name(link.follower()), way, share, spell, otherwise, correlation);
  }
}
