package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.core.IntList;
import io.stpm.core.Lazily;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.symbol.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's face: it finds exactly the candidates and seasonal patterns of a group. Where all
 * blocks are at hand, {@link #mine} does so in one step; where they are not, {@link #fragment} runs
 * beside each block and {@link #merge} where the fragments meet.
 *
 * <p>Say the parent is A, with the siblings {@code A contains B} and {@code A followed_by C}. Their
 * join has three <em>probes</em>, one for each relation of B to C. A {@link Join} computes each
 * probe's support, and the {@link Judge} tells whether it is seasonal, a candidate for longer
 * patterns, or neither. The candidates are the family of {@code A contains B} on the next level.
 *
 * <p>Memory is one bitmap for each probe of a group. An instance serves one thread.
 */
public final class Miner {
  private static final int MOST_REMEMBERED = 256;

  private final IdentityHashMap<Slots, Relations> relations = new IdentityHashMap<>();
  private final SearchSpec search;
  private final AllowedJoins joins;

  private final Judge judge;
  private long[] supports = new long[0];

  public Miner(SearchSpec search, AllowedJoins joins) {
    this.search = search;
    this.joins = joins;

    judge = new Judge(search);
  }

  /** Level 1, for some events of a scope. Candidates are listed even if they are not extended. */
  public Outcome singleEvents(Scope scope, Marginals marginals) {
    IntList candidates = new IntList();
    for (int i = 0; i < marginals.events().length; i++) {
      int event = marginals.events()[i];
      long[] support = marginals.support()[i];
      if (scope.mines(event)
          && joins.keeps(scope, event)
          && judge.mayHoldCandidate(support)
          && judge.examine(support, 0, support.length)) {
        candidates.add(event);
        if (judge.isSeasonal()) {
          judge.report(Pattern.of(event), Bits.count(support, 0, support.length), marginals);
        }
      }
    }
    Family family =
        new Family(scope.id(), Pattern.EMPTY, search.granules(), candidates.toArray(), new byte[0]);
    return judge.finish(family.size() == 0 ? List.of() : List.of(family));
  }

  public Outcome mine(Group group, ScopeIndex index) {
    List<Family> families = new ArrayList<>();
    List<Join> joiners = index.blocks().stream().map(block -> join(block, group)).toList();
    if (index.isBitmaps()) {
      // Bitmap joins share next to nothing between left siblings, and one alone stays in cache.
      for (int left = group.leftFrom(); left < group.leftTo(); left++) {
        mine(
            probes(group.withLeft(left), index.scope(), reachable(left, index, joiners), null),
            index,
            joiners,
            families);
      }
    } else {
      mine(
          probes(group, index.scope(), Relation.ALL, eventGroups(group, index.marginals())),
          index,
          joiners,
          families);
    }
    return judge.finish(families);
  }

  private void mine(Probes probes, ScopeIndex index, List<Join> joiners, List<Family> families) {
    if (probes.count() > 0) {
      int words = index.marginals().words();
      reserve(
          probes,
          words,
          index.blocks().stream().mapToInt(block -> block.marginals().words()).sum());
      for (int block = 0; block < joiners.size(); block++) {
        joiners.get(block).run(probes, supports, index.offsetOf(block), words);
      }
      examine(probes, index.marginals(), families);
    }
  }

  /**
   * With few ticks, most siblings end too rarely at the right one for some relation to be seasonal.
   */
  private int reachable(int left, ScopeIndex index, List<Join> joiners) {
    int reached = 0;
    for (Relation relation : Relation.values()) {
      long[] granules = new long[index.marginals().words()];
      for (int block = 0; block < joiners.size(); block++) {
        joiners.get(block).markReach(left, relation.code(), granules, index.offsetOf(block));
      }
      reached |= judge.mayHoldCandidate(granules) ? 1 << relation.code() : 0;
    }
    return reached;
  }

  /** Bounds the granules that hold all events of a join, before any instance is looked at. */
  private Probes.EventGroups eventGroups(Group group, Marginals marginals) {
    long[] parent = marginals.together(group.family().parent().events());
    long[] all = new long[marginals.words()];
    return (leftEvent, rightEvent) -> {
      long[] left = marginals.support()[marginals.indexOf(leftEvent)];
      long[] right = marginals.support()[marginals.indexOf(rightEvent)];
      for (int w = 0; w < all.length; w++) {
        all[w] = parent[w] & left[w] & right[w];
      }
      return judge.mayHoldCandidate(all);
    };
  }

  /** Empty if the group has nothing to compute, in this block or any other. */
  public Optional<Fragment> fragment(Group group, Block block) {
    Probes probes = probes(group, block.scope(), Relation.ALL, null);
    if (probes.count() == 0) {
      return Optional.empty();
    }
    int blockWords = block.marginals().words();
    long[] part = new long[probes.count() * blockWords];
    join(block, group).run(probes, part, 0, blockWords);
    return Optional.of(new Fragment(part, block.marginals().select(group.events())));
  }

  public Outcome merge(Group group, Scope scope, Iterable<Fragment> fragments) {
    Probes probes = probes(group, scope, Relation.ALL, null);
    List<Fragment> all = Lazily.stream(fragments.iterator()).toList();
    Marginals marginals =
        Marginals.join(
            all.stream().map(Fragment::marginals).toList(),
            search.granules(),
            search.alwaysObserved());
    int words = marginals.words();
    reserve(probes, words, 0);
    for (Fragment fragment : all) {
      Marginals piece = fragment.marginals();
      for (int probe = 0; probe < probes.count(); probe++) {
        System.arraycopy(
            fragment.supports(),
            probe * piece.words(),
            supports,
            probe * words + piece.firstWord() - marginals.firstWord(),
            piece.words());
      }
    }
    List<Family> families = new ArrayList<>();
    examine(probes, marginals, families);
    return judge.finish(families);
  }

  private Probes probes(
      Group group, Scope scope, int worthTrying, Probes.@Nullable EventGroups eventGroups) {
    return new Probes(group, scope, joins, isLastLevel(group), worthTrying, eventGroups);
  }

  private Join join(Block block, Group group) {
    if (relations.size() > MOST_REMEMBERED) {
      relations.clear();
    }
    return Join.of(
        block,
        relations.computeIfAbsent(block.slots(), slots -> new Relations(slots, search.tolerance())),
        search,
        group.family());
  }

  private boolean isLastLevel(Group group) {
    return search.isLast(group.family().parent().length() + 2);
  }

  /** Makes room for the probes' supports, and clears it unless every word will be written. */
  private void reserve(Probes probes, int words, int wordsWritten) {
    int size = probes.count() * words;
    if (size > supports.length) {
      supports = new long[size];
    } else if (wordsWritten < words) {
      Arrays.fill(supports, 0, size, 0);
    }
  }

  private void examine(Probes probes, Marginals marginals, List<Family> families) {
    int words = marginals.words();
    Family family = probes.group.family();
    boolean extended = !isLastLevel(probes.group);
    Offspring offspring = new Offspring(family);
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
        if (judge.isSeasonal()) {
          judge.report(
              family.join(left, probes.right[probe], relation),
              Bits.count(supports, probe * words, words),
              marginals);
        }
        if (extended) {
          offspring.add(probes.right[probe], relation, Bits.count(supports, probe * words, words));
        }
      }
      if (run + 1 == probes.runs() || probes.left(run + 1) != left) {
        offspring.finish(left).ifPresent(families::add);
      }
    }
  }
}
