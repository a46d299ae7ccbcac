package io.stpm.findings;

import io.stpm.core.Groups;
import io.stpm.core.Hashes;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.LinkSearch;
import io.stpm.findings.link.Member;
import io.stpm.findings.link.Sighting;
import io.stpm.findings.link.Signs;
import io.stpm.findings.link.Signs.Likely;
import io.stpm.findings.link.Trials;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Searches every pair within each of some groups of series: the fields of each key, or the keys of
 * each field. A small group is searched in one task. A large one is first screened in tiles, after
 * which each follower meets only its likely leaders.
 *
 * @param size the most members of a group
 */
record GroupSearch(
    Workspace workspace,
    SerializableFunction<Member, Integer> groupOf,
    long size,
    Shared<Trials> trials) {
  /** The largest group whose pairs all get the full test, which costs 100 times the screen. */
  static final int MOST_UNSCREENED = 64;

  /** The signs of one side of a tile, by their groups. */
  record Tile(Map<Integer, List<Signs>> byGroup) implements Serializable {
    static Tile of(Iterator<Signs> signs) {
      return new Tile(Lazily.stream(signs).collect(Collectors.groupingBy(Signs::group)));
    }

    /** The likely leaders in another tile of each follower in this one. */
    Iterator<Tuple2<Long, List<Likely>>> screen(Tile leaders, double cutoff) {
      List<Tuple2<Long, List<Likely>>> found = new ArrayList<>();
      for (Map.Entry<Integer, List<Signs>> group : byGroup.entrySet()) {
        List<Signs> all = leaders.byGroup.getOrDefault(group.getKey(), List.of());
        List<Signs> asked = all.stream().filter(Signs::asked).toList();
        for (Signs one : group.getValue()) {
          found.add(
              new Tuple2<>(one.number(), one.leadersAmong(one.asked() ? all : asked, cutoff)));
        }
      }
      found.removeIf(one -> one._2().isEmpty());
      return found.iterator();
    }
  }

  /**
   * Which members each task needs.
   *
   * @param leaders the numbers of each follower's likely leaders
   * @param tasksOf the tasks in which each member is a follower or a leader
   */
  record Routes(int tasks, Map<Long, long[]> leaders, Map<Long, Set<Integer>> tasksOf)
      implements Serializable {
    static Routes of(Map<Long, List<Likely>> likely, int tasks) {
      Routes routes = new Routes(tasks, new HashMap<>(), new HashMap<>());
      likely.forEach(routes::add);
      return routes;
    }

    private void add(long follower, List<Likely> likely) {
      long[] numbers = likely.stream().mapToLong(Likely::leader).toArray();
      leaders.put(follower, numbers);
      for (long member : ArrayUtils.addFirst(numbers, follower)) {
        tasksOf.computeIfAbsent(member, unused -> new HashSet<>()).add(taskOf(follower));
      }
    }

    private int taskOf(long follower) {
      return Math.floorMod(Hashes.mix(0, follower), tasks);
    }

    Iterator<Tuple2<Integer, Member>> send(Member member) {
      Set<Integer> own = tasksOf.getOrDefault(member.number(), Set.of());
      return Lazily.map(own.iterator(), task -> new Tuple2<>(task, member));
    }

    Iterator<Sighting> search(int task, List<Member> members, Trials trials) {
      Map<Long, Member> byNumber = new HashMap<>();
      members.forEach(one -> byNumber.put(one.number(), one));
      return Lazily.flatMap(
          byNumber.values().stream().filter(one -> taskOf(one.number()) == task).iterator(),
          follower -> {
            long[] own = leaders.getOrDefault(follower.number(), new long[0]);
            List<Member> likely = LongStream.of(own).mapToObj(byNumber::get).toList();
            return LinkSearch.of(follower, likely, trials).iterator();
          });
    }
  }

  /** The links of small groups whose members are neighbours in their partitions. */
  JavaRDD<Link> inPlace(JavaRDD<Member> members) {
    SerializableFunction<Member, Integer> group = groupOf;
    return among(members.mapPartitions(own -> Lazily.adjacent(own, group::apply)));
  }

  private JavaRDD<Link> among(JavaRDD<List<Member>> groups) {
    Shared<Trials> shared = trials;
    return groups.flatMap(group -> LinkSearch.among(group, shared.value()).iterator());
  }

  /** The links of groups that lie anywhere. In a large group, a pair needs an end that is asked. */
  JavaRDD<Link> of(JavaRDD<Member> members, SerializableFunction<Member, Boolean> asked) {
    Trials tried = trials.value();
    long cells = size * tried.groups() * tried.scales().get(0).count();
    // A cell costs about as much here as 16 do in a stage that only passes over them.
    int tasks = workspace.partitions(size > MOST_UNSCREENED ? 4 * cells : 16 * cells);
    if (size <= MOST_UNSCREENED && tried.groups() >= tasks) {
      return among(ByKey.groups(members, groupOf::apply, tasks));
    }
    JavaRDD<Member> kept = workspace.keep(members, "anomalies");
    JavaRDD<Sighting> sightings =
        size > MOST_UNSCREENED ? screened(kept, asked, tasks) : dealt(kept, tasks);
    Shared<Trials> shared = trials;
    JavaRDD<Link> links =
        ByKey.groups(sightings, Sighting::pair, tasks)
            .flatMap(pair -> Sighting.settled(pair, shared.value()).iterator());
    return ByKey.groups(links, link -> link.follower().series(), tasks)
        .flatMap(own -> Sighting.kept(own).iterator());
  }

  /** Deals the followers of a few small groups out to tasks, each of which gets the whole group. */
  private JavaRDD<Sighting> dealt(JavaRDD<Member> members, int tasks) {
    Map<Long, List<Likely>> all = new HashMap<>();
    SerializableFunction<Member, Integer> group = groupOf;
    List<Tuple2<Integer, Long>> numbers =
        members.map(one -> new Tuple2<>(group.apply(one), one.number())).collect();
    for (List<Tuple2<Integer, Long>> own : Groups.by(numbers, Tuple2::_1)) {
      List<Likely> everyone = own.stream().map(one -> new Likely(one._2(), 0)).toList();
      own.forEach(one -> all.put(one._2(), everyone));
    }
    return searched(members, Routes.of(all, tasks));
  }

  private JavaRDD<Sighting> screened(
      JavaRDD<Member> members, SerializableFunction<Member, Boolean> asked, int tasks) {
    Shared<Trials> shared = trials;
    SerializableFunction<Member, Integer> group = groupOf;
    JavaRDD<Signs> signs =
        members.map(
            one -> Signs.of(one, group.apply(one), asked.apply(one), shared.value().scales()));
    JavaRDD<Tile> tiles =
        workspace.keep(signs.mapPartitions(own -> List.of(Tile.of(own)).iterator()), "signs");
    tiles.count();
    double cutoff = Signs.cutoff(size, trials.value().scales());
    JavaPairRDD<Long, List<Likely>> likely =
        tiles.cartesian(tiles).flatMapToPair(two -> two._1().screen(two._2(), cutoff));
    Routes routes = Routes.of(Parcels.reduce(likely, Likely::best), tasks);
    workspace.release(tiles);
    return searched(members, routes);
  }

  private JavaRDD<Sighting> searched(JavaRDD<Member> members, Routes routes) {
    Shared<Routes> where = workspace.share(routes);
    Shared<Trials> shared = trials;
    return ByKey.group(members.flatMapToPair(one -> where.value().send(one)), routes.tasks)
        .flatMap(task -> where.value().search(task._1(), task._2(), shared.value()));
  }
}
