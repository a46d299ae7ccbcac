package io.stpm.findings.link;

import io.stpm.core.Groups;
import io.stpm.findings.link.LeaderSelection.Standing;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.LeastSquares;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds a follower's links, on each scale of time:
 *
 * <ol>
 *   <li>{@link PairScreen} tests each leader alone, and finds the months in which it leads.
 *   <li>{@link Arithmetic} sets aside what is only worked out from the follower, or it from that.
 *   <li>{@link LeaderSelection} tells the direct links from those that others account for.
 *   <li>{@link TransferFunction} gives each link's sign, lags and size.
 * </ol>
 *
 * <p>Two series that move at once each find the other. {@link Sighting} settles which one leads.
 */
public final class LinkSearch {
  /** The most leaders that a follower is regressed on, the strongest first. */
  public static final int MOST_LEADERS = 32;

  /**
   * The indirect leads that are worked out, with room for those that prove to run the other way.
   */
  private static final int MOST_INDIRECT = Sighting.MOST_INDIRECT + 3;

  /** The partial correlation below which a neighbour of the follower is only its effect. */
  private static final double APART = 0.1;

  /**
   * An effect must be this many times its margin, which is three standard errors. Those are told
   * from long stretches, so they catch a link that one odd stretch has made.
   */
  private static final double SURE_EFFECT = 1.5;

  private final Trials trials;
  private final LagGrid grid;
  private final Member follower;
  private final Anomalies anomalies;
  private final List<Sighting> sightings = new ArrayList<>();

  private LinkSearch(Trials trials, int scale, Member follower, Anomalies anomalies) {
    this.trials = trials;
    grid = trials.scales().get(scale);
    this.follower = follower;
    this.anomalies = anomalies;
  }

  /** The links among all members of a group. */
  public static List<Link> among(List<Member> members, Trials trials) {
    List<Sighting> all = new ArrayList<>();
    members.forEach(follower -> all.addAll(of(follower, members, trials)));
    List<Link> links = new ArrayList<>();
    Groups.by(all, Sighting::pair).forEach(pair -> links.addAll(Sighting.settled(pair, trials)));
    Stream<List<Link>> byFollower = Groups.by(links, Link::follower).stream();
    return byFollower.flatMap(own -> Sighting.kept(own).stream()).toList();
  }

  /** The links that one follower shows with some leaders. */
  public static List<Sighting> of(Member follower, List<Member> leaders, Trials trials) {
    List<Sighting> all = new ArrayList<>();
    List<Member> others = new ArrayList<>(leaders);
    others.removeIf(one -> !Member.areAPair(one.subject(), follower.subject()));
    others.sort(Member.BY_NAME);
    for (int scale = 0; scale < trials.scales().size() && follower.follows(); scale++) {
      Anomalies own = follower.scales().get(scale);
      if (own != null) {
        LinkSearch search = new LinkSearch(trials, scale, follower, own);
        search.describe(search.leads(others, scale));
        all.addAll(search.sightings);
      }
    }
    return all;
  }

  private List<Lead> leads(List<Member> leaders, int scale) {
    List<Lead> leads = new ArrayList<>();
    for (Member leader : leaders) {
      Anomalies own = leader.scales().get(scale);
      if (own != null) {
        DoubleUnaryOperator toQ = pValue -> trials.q(leader.subject(), follower.subject(), pValue);
        leads.addAll(new PairScreen(grid, own, anomalies).leads(leader, toQ));
      }
    }
    leads.sort(Comparator.comparingDouble(lead -> -lead.strength()));
    return leads.subList(0, Math.min(leads.size(), MOST_LEADERS));
  }

  private void describe(List<Lead> all) {
    if (all.isEmpty()) {
      return;
    }
    Set<Member> computed = new HashSet<>();
    String key = follower.subject().key();
    List<Lead> ofOwnKey = all.stream().filter(lead -> lead.subject().key().equals(key)).toList();
    for (Lead lead : Arithmetic.among(ofOwnKey, follower, anomalies)) {
      if (computed.add(lead.leader())) {
        TransferFunction function = new TransferFunction(grid, anomalies, lead, List.of(), false);
        add(lead, function, new Standing(1, List.of()), Kinship.ARITHMETIC);
      }
    }
    List<Lead> leads = all.stream().filter(lead -> !computed.contains(lead.leader())).toList();
    LeaderSelection amongAll = select(leads);
    // What moves at once with the follower, and is no likelier a cause, may be its effect or its
    // twin. That cannot account for a likelier cause.
    List<Lead> upstream =
        leads.stream().filter(lead -> precedes(lead) || lead.isMostlyLagged()).toList();
    boolean apart = upstream.size() < leads.size() && leads.stream().anyMatch(this::precedes);
    LeaderSelection amongCauses = apart ? select(upstream) : amongAll;
    int indirect = 0;
    for (Lead lead : leads) {
      LeaderSelection selection = precedes(lead) ? amongCauses : amongAll;
      boolean direct = selection.of(lead, true).isDirect() || selection.of(lead, false).isDirect();
      if (direct || precedes(lead) || ++indirect <= MOST_INDIRECT) {
        Predicate<Lead> isFixed =
            one -> direct && selection.isSelected(one) && confounds(one, lead);
        List<Lead> beside = leads.stream().filter(isFixed).toList();
        describe(lead, new TransferFunction(grid, anomalies, lead, beside, direct), selection);
      }
    }
  }

  private LeaderSelection select(List<Lead> leads) {
    return new LeaderSelection(grid, anomalies, leads, trials.levelBesideOthers());
  }

  private boolean isLikeFollower(Lead lead) {
    return Kinship.areAlike(lead.subject(), lead.anomalies(), follower.subject(), anomalies);
  }

  private boolean precedes(Lead lead) {
    return lead.leader().precedence() < follower.precedence();
  }

  private void describe(Lead lead, TransferFunction function, LeaderSelection selection) {
    boolean atOnce = function.peak() == 0;
    boolean alike = (atOnce || !lead.isMostlyLagged()) && isLikeFollower(lead);
    add(lead, function, selection.of(lead, atOnce), alike ? Kinship.ALIKE : Kinship.NONE);
    if (precedes(lead) && lead.lagged().holds() && function.turnToOtherResponse()) {
      add(lead, function, selection.of(lead, function.peak() == 0), Kinship.NONE);
    }
  }

  /**
   * Whether another leader must be held fixed for a lead's effect. Its own other states and its
   * like must not, nor an effect of the follower, which knows nothing of the lead but through that.
   */
  private boolean confounds(Lead other, Lead lead) {
    if (lead.subject().series().equals(other.subject().series())
        || Kinship.areAlike(lead.subject(), lead.anomalies(), other.subject(), other.anomalies())) {
      return false;
    }
    if (other.isMostlyLagged() || precedes(other)) {
      return true;
    }
    LeastSquares fit = new LeastSquares(Anomalies.doubles(other.anomalies().innovations(), 0));
    fit.include(List.of(Anomalies.doubles(anomalies.innovations(), 0)));
    int[] index = fit.include(List.of(Anomalies.doubles(lead.anomalies().innovations(), 0)));
    return lead.atOnce().holds()
        && other.leader().precedence() == follower.precedence()
        && !isLikeFollower(other)
        && fit.loss(index) > APART * APART * fit.residualSquares();
  }

  private void add(Lead lead, TransferFunction function, Standing standing, Kinship kinship) {
    Anomalies leading = lead.anomalies();
    Subject leader = lead.subject();
    Response response = function.response(anomalies.unit() / leading.unit());
    boolean isRow = kinship != Kinship.ARITHMETIC;
    if (isRow && !(Math.abs(response.effect()) > SURE_EFFECT * response.margin())) {
      return;
    }
    Illustration illustration = null;
    if (trials.tellsAll() ? isRow : standing.isDirect() && kinship == Kinship.NONE) {
      // The response to a skewed leader bends anyway, as its logarithm does.
      boolean mayHinge = !leader.isState() && !leading.relative() && !response.lasts();
      boolean ofOneKey = leading.scores().length == grid.rows();
      Threshold hinge = mayHinge && ofOneKey ? Threshold.of(grid, anomalies, lead, function) : null;
      boolean agrees = hinge != null && hinge.effect() * response.effect() > 0;
      illustration = Illustration.of(grid, anomalies, lead, response, agrees ? hinge : null);
    }
    if (illustration != null && illustration.times() == 0) {
      return; // No reading of the leader meets one of the follower at that lag.
    }
    // A state's effect is a share of the follower's value without it.
    double base = anomalies.usual() - (leader.isState() ? response.effect() * leading.usual() : 0);
    Link link =
        new Link(
            leader,
            follower.subject(),
            lead.months(),
            response,
            Math.copySign(standing.correlation(), response.effect()),
            standing.through(),
            kinship,
            lead.leader().precedence() - follower.precedence(),
            new Link.Scale(leading.unit(), anomalies.relative() && base > 0 ? base : Double.NaN),
            lead.q(),
            illustration);
    sightings.add(new Sighting(link, lead.lagged().correlation() * Math.sqrt(lead.share())));
  }
}
