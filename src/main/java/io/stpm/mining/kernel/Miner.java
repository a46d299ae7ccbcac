package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.core.Lazily;
import io.stpm.mining.kernel.Miner.Fragment;
import io.stpm.mining.kernel.Sequences.Slots;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.series.Scope;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;

/**
 * The kernel's entry point: it finds exactly the candidates and seasonal patterns of a group. Where
 * all blocks are at hand, {@link #mine} does so in one step; where they are not, {@link #fragment}
 * runs beside each block and {@link #merge} where the fragments meet.
 *
 * <p>Say the parent is A, with the siblings {@code A contains B} and {@code A followed_by C}. Their
 * join has three <em>probes</em>, one for each relation of B to C. A {@link Join} computes each
 * probe's support, and the {@link Judge} tells whether it is seasonal, a candidate for longer
 * patterns, or neither. The candidates are the family of {@code A contains B} in the next round.
 *
 * <p>Memory is one bitmap for each probe of a group. An instance serves one thread.
 */
public final class Miner {
  /**
   * One block's share of a group's support sets.
   *
   * @param supports a bitmap for each probe, end to end
   * @param marginals the marginals of the group's events in the block
   */
  public record Fragment(long[] supports, Marginals marginals) implements Serializable {}

  /** Bounds the memory of the cached relation tables when a task sees many blocks. */
  private static final int MOST_REMEMBERED = 256;

  private final IdentityHashMap<Slots, Relations> relationsBySlots = new IdentityHashMap<>();
  private final SearchSpec search;
  private final AllowedJoins allowed;
  private final Judge judge;
  private long[] supports = new long[0];

  public Miner(SearchSpec search, AllowedJoins allowed) {
    this.search = search;
    this.allowed = allowed;
    judge = new Judge(search);
  }

  /** Judges some events of a scope alone. Candidates are listed even if they are not extended. */
  public Outcome singleEvents(Scope scope, Marginals marginals) {
    IntArrayList candidates = new IntArrayList();
    for (int i = 0; i < marginals.events().length; i++) {
      int event = marginals.events()[i];
      long[] support = marginals.support()[i];
      if (scope.mines(event)
          && allowed.keeps(scope, event)
          && judge.mayHoldCandidate(support)
          && judge.examine(support, 0, support.length)) {
        candidates.add(event);
        if (judge.isSeasonal()) {
          judge.report(Pattern.of(event), Bits.count(support), marginals);
        }
      }
    }
    if (!candidates.isEmpty()) {
      int[] events = candidates.toIntArray();
      judge.keep(new Family(scope.id(), Pattern.EMPTY, search.granules(), events, new byte[0]));
    }
    return judge.finish();
  }

  /** Mines a group whose blocks are all at hand. */
  public Outcome mine(Group group, ScopeIndex index) {
    List<Join> joins = index.blocks().stream().map(block -> join(block, group)).toList();
    IntBinaryOperator pairs = allowedPairs(group, index.scope());
    if (index.isBitmaps()) {
      // Bitmap joins share next to nothing between left siblings, and one alone stays in cache.
      for (int left = group.leftFrom(); left < group.leftTo(); left++) {
        mine(new Probes(group.withLeft(left), reachable(left, index, joins), pairs), index, joins);
      }
    } else {
      IntBinaryOperator likely = boundByEvents(pairs, group, index.marginals());
      mine(new Probes(group, Relation.ALL, likely), index, joins);
    }
    return judge.finish();
  }

  private void mine(Probes probes, ScopeIndex index, List<Join> joins) {
    if (probes.count() > 0) {
      int words = index.marginals().words();
      reserve(probes.count() * words, index.hasGaps());
      for (int block = 0; block < joins.size(); block++) {
        joins.get(block).run(probes, supports, index.offsetOf(block), words);
      }
      examine(probes, index.marginals());
    }
  }

  /**
   * A bit for the code of each relation that is worth trying after a left sibling. With few ticks
   * in a granule, most siblings end too rarely at the right tick for some relation to be seasonal.
   */
  private int reachable(int left, ScopeIndex index, List<Join> joins) {
    int reached = 0;
    for (Relation relation : Relation.values()) {
      long[] granules = new long[index.marginals().words()];
      for (int block = 0; block < joins.size(); block++) {
        BitmapJoin join = (BitmapJoin) joins.get(block);
        join.markReach(left, relation.code(), granules, index.offsetOf(block));
      }
      reached |= judge.mayHoldCandidate(granules) ? 1 << relation.code() : 0;
    }
    return reached;
  }

  /**
   * Also rules out two siblings whose events and parent's events share too few granules, which is
   * known before any instance is looked at.
   */
  private IntBinaryOperator boundByEvents(IntBinaryOperator pairs, Group group, Marginals events) {
    long[] parent = events.together(group.family().parent().events());
    long[] all = new long[parent.length];
    return (leftEvent, rightEvent) -> {
      int codes = pairs.applyAsInt(leftEvent, rightEvent);
      if (codes == 0) {
        return 0;
      }
      long[] left = events.supportOf(leftEvent);
      long[] right = events.supportOf(rightEvent);
      for (int w = 0; w < all.length; w++) {
        all[w] = parent[w] & left[w] & right[w];
      }
      return judge.mayHoldCandidate(all) ? codes : 0;
    };
  }

  /** One block's share of a group's supports; empty if the group has no probe. */
  public Optional<Fragment> fragment(Group group, Block block) {
    Probes probes = new Probes(group, Relation.ALL, allowedPairs(group, block.scope()));
    if (probes.count() == 0) {
      return Optional.empty();
    }
    int words = block.marginals().words();
    long[] part = new long[probes.count() * words];
    join(block, group).run(probes, part, 0, words);
    return Optional.of(new Fragment(part, block.marginals().select(group.events())));
  }

  /** Mines a group from the fragments of all its blocks. */
  public Outcome merge(Group group, Scope scope, Iterable<Fragment> fragments) {
    Probes probes = new Probes(group, Relation.ALL, allowedPairs(group, scope));
    List<Marginals> pieces = Lazily.stream(fragments.iterator()).map(Fragment::marginals).toList();
    Marginals marginals = Marginals.join(pieces, search.granules(), search.alwaysObserved());
    reserve(probes.count() * marginals.words(), true);
    for (Fragment fragment : fragments) {
      int words = fragment.marginals().words();
      int offset = fragment.marginals().firstWord() - marginals.firstWord();
      for (int probe = 0; probe < probes.count(); probe++) {
        int target = probe * marginals.words() + offset;
        System.arraycopy(fragment.supports(), probe * words, supports, target, words);
      }
    }
    examine(probes, marginals);
    return judge.finish();
  }

  private IntBinaryOperator allowedPairs(Group group, Scope scope) {
    return allowed.after(group.family().parent(), scope, isLastRound(group));
  }

  private Join join(Block block, Group group) {
    if (relationsBySlots.size() > MOST_REMEMBERED) {
      relationsBySlots.clear();
    }
    Function<Slots, Relations> tabulate = slots -> new Relations(slots, search.tolerance());
    Relations relations = relationsBySlots.computeIfAbsent(block.slots(), tabulate);
    return block instanceof BitmapBlock bitmaps
        ? new BitmapJoin(bitmaps, relations, search, group.family())
        : (probes, out, offset, stride) ->
            new ScanJoin((ScanBlock) block, relations, search, probes).run(out, offset, stride);
  }

  private boolean isLastRound(Group group) {
    return search.isLast(group.family().parent().length() + 2);
  }

  /** Makes room for the probes' supports, which must be cleared unless every word is written. */
  private void reserve(int words, boolean cleared) {
    if (words > supports.length) {
      supports = new long[words];
    } else if (cleared) {
      Arrays.fill(supports, 0, words, 0);
    }
  }

  /** Judges each probe's support, and collects the candidates of each left sibling as a family. */
  private void examine(Probes probes, Marginals marginals) {
    int words = marginals.words();
    Family family = probes.group.family();
    boolean extended = !isLastRound(probes.group);
    IntArrayList children = new IntArrayList();
    // The best support of a child stands in for that of its parent.
    int bestSupport = 0;
    BitSet possible = judge.sift(supports, probes.count(), words);
    for (int run = 0; run < probes.runs(); run++) {
      int left = probes.left(run);
      int relation = probes.relation(run);
      for (int probe = possible.nextSetBit(probes.from(run));
          probe >= 0 && probe < probes.to(run);
          probe = possible.nextSetBit(probe + 1)) {
        if (!judge.examine(supports, probe * words, words)) {
          continue;
        }
        int support = Bits.count(supports, probe * words, words);
        if (judge.isSeasonal()) {
          judge.report(family.join(left, probes.right[probe], relation), support, marginals);
        }
        if (extended) {
          children.add(probes.right[probe] * Relation.CODES + relation);
          bestSupport = Math.max(bestSupport, support);
        }
      }
      if (!children.isEmpty() && (run + 1 == probes.runs() || probes.left(run + 1) != left)) {
        judge.keep(family.below(left, children.toIntArray(), bestSupport));
        children.clear();
        bestSupport = 0;
      }
    }
  }
}
