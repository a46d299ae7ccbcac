package io.stpm.findings.link;

import io.stpm.core.Groups;
import io.stpm.findings.link.LeaderSelection.Standing;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.LeastSquares;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    List<Sighting> all =
        members.stream().flatMap(one -> of(one, members, trials).stream()).toList();
    List<Link> links =
        Groups.by(all, Sighting::pair).stream()
            .flatMap(pair -> Sighting.settled(pair, trials).stream())
            .toList();
    return Groups.by(links, Link::follower).stream()
        .flatMap(own -> Sighting.kept(own).stream())
        .toList();
  }

  /** The links that one follower shows with some leaders. */
  public static List<Sighting> of(Member follower, List<Member> leaders, Trials trials) {
    List<Sighting> all = new ArrayList<>();
    List<Member> others =
        leaders.stream()
            .filter(one -> Member.areAPair(one.subject(), follower.subject()))
            .sorted(Member.BY_NAME)
            .toList();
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
        leads.addAll(
            new PairScreen(grid, own, anomalies)
                .leads(leader, pValue -> trials.q(leader.subject(), follower.subject(), pValue)));
      }
    }
    return leads.stream()
        .sorted(Comparator.comparingDouble(lead -> -lead.strength()))
        .limit(MOST_LEADERS)
        .toList();
  }

  private void describe(List<Lead> all) {
    if (all.isEmpty()) {
      return;
    }
    Set<Member> computed = new HashSet<>();
    List<Lead> ofOwnKey =
        all.stream()
            .filter(lead -> lead.leader().subject().key().equals(follower.subject().key()))
            .toList();
    for (Lead lead : Arithmetic.among(ofOwnKey, follower, anomalies)) {
      if (computed.add(lead.leader())) {
        add(
            lead,
            new TransferFunction(grid, anomalies, lead, List.of(), false),
            new Standing(1, List.of()),
            Kinship.ARITHMETIC);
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
        Stream<Lead> beside =
            leads.stream()
                .filter(other -> direct && selection.isSelected(other) && confounds(other, lead));
        describe(
            lead, new TransferFunction(grid, anomalies, lead, beside.toList(), direct), selection);
      }
    }
  }

  private LeaderSelection select(List<Lead> leads) {
    return new LeaderSelection(grid, anomalies, leads, trials.levelBesideOthers());
  }

  private boolean precedes(Lead lead) {
    return lead.leader().precedence() < follower.precedence();
  }

  private void describe(Lead lead, TransferFunction function, LeaderSelection selection) {
    boolean atOnce = function.peak() == 0;
    boolean alike =
        (atOnce || !lead.isMostlyLagged())
            && Kinship.areAlike(
                lead.leader().subject(), lead.anomalies(), follower.subject(), anomalies);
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
    Subject own = lead.leader().subject();
    Subject its = other.leader().subject();
    if (own.series().equals(its.series())
        || Kinship.areAlike(own, lead.anomalies(), its, other.anomalies())) {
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
        && !Kinship.areAlike(its, other.anomalies(), follower.subject(), anomalies)
        && fit.loss(index) > APART * APART * fit.residualSquares();
  }

  private void add(Lead lead, TransferFunction function, Standing standing, Kinship kinship) {
    Anomalies leading = lead.anomalies();
    Subject leader = lead.leader().subject();
    Response response = function.response(anomalies.unit() / leading.unit());
    if (kinship != Kinship.ARITHMETIC
        && !(Math.abs(response.effect()) > SURE_EFFECT * response.margin())) {
      return;
    }
    Illustration illustration = null;
    if (trials.tellsAll()
        ? kinship != Kinship.ARITHMETIC
        : standing.isDirect() && kinship == Kinship.NONE) {
      // The response to a skewed leader bends anyway, as its logarithm does.
      boolean mayHinge =
          !leader.isState()
              && !leading.relative()
              && !response.lasts()
              && leading.scores().length == grid.rows();
      Optional<Threshold> threshold =
          mayHinge ? Threshold.of(grid, anomalies, lead, function) : Optional.empty();
      illustration =
          Illustration.of(
              grid,
              anomalies,
              lead,
              response,
              threshold.filter(one -> one.effect() * response.effect() > 0).orElse(null));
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
