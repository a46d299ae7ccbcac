package io.stpm.findings.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.core.Hashes;
import io.stpm.core.values.Aggregate;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Models;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Tracks;
import io.stpm.model.stats.Samples;
import io.stpm.testing.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search for links on fitted models, with no Spark. */
class LinkSearchTest {
  private static final int FIRST_DAY = 15_000;

  /** Some daily series of one length. A name such as "k1/x" has a key. */
  private static final class Group {
    final Random random;
    final int days;
    final List<LagGrid> scales;
    final FitContext context;
    final List<Member> members = new ArrayList<>();

    Group(int seed, int days) {
      random = new Random(Hashes.mix(27, seed));
      this.days = days;
      scales = List.of(LagGrid.of(FIRST_DAY + 0.5, FIRST_DAY + days - 0.5, 1, true));
      context = new FitContext(true, 1, List.of(), AnchorCatalog.NONE);
    }

    double[] noise(double memory) {
      return Noise.remembering(random, days, memory);
    }

    Group with(String name, IntToDoubleFunction value) {
      Signal signal =
          Signal.ofKnown(
              Samples.tabulate(days, day -> FIRST_DAY + day + 0.5), Samples.tabulate(days, value));

      Subject subject = new Subject(name, name.replaceFirst(".*/", ""), "", "");
      Tracks.Track track = new Tracks.Track(members.size(), subject, signal, true);
      ModelFit.of(signal, Bookkeeping.NONE, context, List.of())
          .map(fit -> new Models.Modelled<>(track, subject, fit.model(), "", 1))
          .ifPresent(own -> members.add(Member.of(own, Aggregate.MEAN, scales, false)));
      return this;
    }

    /** The direct links among some members, at a run's whole budget for links. */
    List<Link> direct(List<Member> some) {
      Trials trials =
          new Trials(scales, some.size() * (some.size() - 1.0), 1, 0.15, Map.of(), false);
      return LinkSearch.among(some, trials).stream().filter(Link::isDirect).toList();
    }

    List<Link> direct() {
      return direct(members);
    }
  }

  private static double before(double[] values, int day, int lag) {
    return day < lag ? 0 : values[day - lag];
  }

  @Test
  void theOwnPastIsThePlainRegressionOnMeansOfLags() {
    int[][] bands = {{1, 1}, {2, 2}, {3, 3}, {4, 4}, {5, 6}, {7, 9}, {10, 14}, {15, 22}, {23, 35}};
    for (int seed = 0; seed < 20; seed++) {
      Group group = new Group(seed, 300 + 20 * seed);
      double[] values = Samples.map(group.noise(seed / 20.0), value -> (float) value);
      float[] scores = new float[LagGrid.MARGIN + values.length];
      double[][] rows = new double[values.length][bands.length];
      Arrays.fill(scores, Float.NaN);
      for (int day = 0; day < values.length; day++) {
        scores[LagGrid.MARGIN + day] = (float) values[day];
        for (int band = 0; band < bands.length; band++) {
          for (int lag = bands[band][0]; lag <= bands[band][1]; lag++) {
            rows[day][band] += before(values, day, lag) / (bands[band][1] - bands[band][0] + 1);
          }
        }
      }
      OLSMultipleLinearRegression plain = new OLSMultipleLinearRegression();
      plain.setNoIntercept(true);
      plain.newSampleData(
          Arrays.copyOfRange(values, 1, values.length), Arrays.copyOfRange(rows, 1, rows.length));

      double[] residuals = Anomalies.ownPast(group.scales.get(0), scores).residuals();

      assertThat(Arrays.copyOfRange(residuals, LagGrid.MARGIN + 1, scores.length))
          .containsExactly(plain.estimateResiduals(), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shared steps", "shared seasons", "heavy tails", "any noise"})
  void atMostOneRunIn20LinksSeriesThatAreApart(String kind) {
    int misled = 0;
    for (int seed = 0; seed < 40; seed++) {
      Group group = new Group(seed + kind.hashCode(), 400 + 30 * seed);
      int[] steps = group.random.ints(2, 30, group.days - 30).toArray();
      for (int series = 0; series < 5; series++) {
        double[] own =
            kind.equals("any noise")
                ? List.of(Noise.values())
                    .get(group.random.nextInt(Noise.values().length))
                    .draw(group.random, group.days)
                : group.noise(0.9 * group.random.nextDouble());
        double[] tails =
            Samples.map(
                own,
                any ->
                    group.random.nextGaussian()
                        / Math.sqrt(0.01 - Math.log(group.random.nextDouble())));
        double size = 2 + 6 * group.random.nextDouble();
        group.with(
            "x" + series,
            day -> {
              double year = Math.cos(2 * Math.PI * day / 365.25);
              return switch (kind) {
                case "shared steps" ->
                    50 + own[day] + (day > steps[0] ? size : 0) - (day > steps[1] ? size / 2 : 0);
                case "shared seasons" ->
                    Math.exp(3 + year + (day % 7 < 2 ? 0.4 : 0) + (0.3 + 0.15 * year) * own[day]);
                case "heavy tails" -> 50 + own[day] + (2 + year) * tails[day];
                default -> own[day];
              };
            });
      }
      misled += group.direct().isEmpty() ? 0 : 1;
    }

    assertThat(misled).isLessThanOrEqualTo(2);
  }

  @Test
  void keysThatMoveTogetherCountOnce() {
    int misled = 0;
    for (int seed = 0; seed < 20; seed++) {
      Group group = new Group(seed, 60 + 15 * seed);
      for (String field : List.of("a", "b", "c")) {
        double[] common = group.noise(0.8);
        for (int key = 0; key < 30; key++) {
          double[] own = group.noise(0.2);
          group.with("k" + key + "/" + field, day -> 100 + 8 * common[day] + 5 * own[day]);
        }
      }
      misled += group.direct(Member.panels(group.members, group.scales)).isEmpty() ? 0 : 1;
    }

    assertThat(misled).isLessThanOrEqualTo(1);
  }

  @Test
  void theIntervalsHoldTheTrueEffectNineTimesInTen() {
    int held = 0;
    int runs = 120;
    for (int seed = 0; seed < runs; seed++) {
      Group group = new Group(seed, 800 + 10 * seed);
      double[] cause = group.noise(0.8 * group.random.nextDouble());
      double[] noise = group.noise(0.8 * group.random.nextDouble());
      int lag = 1 + group.random.nextInt(12);
      int width = 1 + seed % 3;
      IntToDoubleFunction caused =
          day ->
              IntStream.range(lag, lag + width)
                  .mapToDouble(back -> before(cause, day, back))
                  .average()
                  .orElseThrow();
      group
          .with("x", day -> 20 + 2 * cause[day])
          .with("y", day -> 200 + 6 * caused.applyAsDouble(day) + 4 * noise[day]);
      Response found =
          group.direct().stream()
              .filter(link -> link.leader().series().equals("x"))
              .findFirst()
              .orElseThrow()
              .response();
      held += Math.abs(found.effect() - 3) <= found.margin() ? 1 : 0;
    }

    assertThat(held).isGreaterThanOrEqualTo(runs * 9 / 10);
  }

  @Test
  void feedbackIsFoundInBothDirections() {
    Group group = new Group(1, 1500);
    double[] price = group.noise(0);
    double[] demand = group.noise(0);
    for (int day = 6; day < group.days; day++) {
      price[day] += 0.5 * price[day - 1] + 0.3 * demand[day - 6];
      demand[day] += 0.5 * demand[day - 1] - 0.4 * price[day - 2];
    }
    group.with("p", day -> 50 + price[day]).with("d", day -> 50 + demand[day]);

    assertThat(
            group.direct().stream()
                .map(
                    link ->
                        link.leader().series() + link.response().peak() + link.response().rises()))
        .containsExactlyInAnyOrder("p2false", "d6true");
  }

  @Test
  void aFollowerThatAccumulatesKeepsWhatItGets() {
    Group group = new Group(2, 4000);
    double[] inflow = group.noise(0);
    double[] level = group.noise(0);
    for (int day = 1; day < group.days; day++) {
      level[day] += 0.997 * level[day - 1] + 2 * inflow[day - 1];
    }
    group.with("inflow", day -> 10 + inflow[day]).with("level", day -> 500 + level[day]);

    Response found = group.direct().get(0).response();

    assertThat(group.direct()).hasSize(1);
    assertThat(found.lasts()).as(Arrays.toString(found.byLag())).isTrue();
    assertThat(found.effect()).isCloseTo(2, within(0.3));
  }

  @Test
  void aHingeIsPlacedWhereTheResponseBegins() {
    Group group = new Group(3, 3000);
    double[] heat = Samples.map(group.noise(0.6), one -> 60 + 4 * one);
    double[] noise = group.noise(0.2);
    group
        .with("temp", day -> heat[day])
        .with("deaths", day -> 150 + 5 * Math.max(0, heat[day] - 62) + 6 * noise[day]);

    Threshold found = group.direct().get(0).illustration().threshold();

    assertThat(found.above()).isTrue();
    assertThat(found.value()).isCloseTo(62, within(1.5));
    assertThat(found.effect()).isCloseTo(5, within(1.0));
  }

  @Test
  void signsFindTheLeaderAmongMany() {
    Group group = new Group(4, 1000);
    List<double[]> all = Stream.generate(() -> group.noise(0.3)).limit(80).toList();
    IntStream.range(0, 80)
        .forEach(
            i ->
                group.with(
                    "x" + i,
                    day -> all.get(i)[day] - (i == 0 ? 0.4 * before(all.get(57), day, 8) : 0)));
    List<Signs> signs =
        group.members.stream().map(one -> Signs.of(one, 0, true, group.scales)).toList();

    List<Signs.Likely> likely = signs.get(0).leadersAmong(signs, Signs.cutoff(80, group.scales));

    assertThat(likely).hasSizeLessThan(12);
    assertThat(likely.get(0).leader()).isEqualTo(group.members.get(57).number());
  }

  @Test
  void twoSeriesThatLieIdleInTheSameMonthsAreNotLinked() {
    for (int seed = 0; seed < 10; seed++) {
      Group group = new Group(seed, 1461);
      IntToDoubleFunction rare =
          day ->
              day % 365 < 120 && group.random.nextInt(12) == 0
                  ? 1 + 9 * group.random.nextDouble()
                  : 0;

      assertThat(group.with("x", rare).with("y", rare).direct()).isEmpty();
    }
  }

  @Test
  void oddSeriesGiveFiniteLinksOrNone() {
    for (int seed = 0; seed < Integer.getInteger("stpm.oddSeries", 150); seed++) {
      Group group =
          new Group(seed, 40 + (int) Math.pow(1200, new Random(Hashes.mix(3, seed)).nextDouble()));
      Random random = group.random;
      double[] shared =
          List.of(Noise.values())
              .get(random.nextInt(Noise.values().length))
              .draw(random, group.days);
      for (int series = 0; series < 4; series++) {
        double[] own = group.noise(0.5);
        double noise = random.nextBoolean() ? 0 : random.nextDouble();
        double scale = Math.pow(10, random.nextInt(40) - 15);
        double floor = random.nextInt(3) == 0 ? Samples.quantile(shared, 0.97) : -1e9;
        int lag = random.nextInt(3) * random.nextInt(12);
        int gaps = 2 + random.nextInt(40);
        int end = random.nextInt(4) == 0 ? 5 + random.nextInt(group.days) : group.days;
        group.with(
            "x" + series,
            day ->
                day % gaps == 1 || day > end
                    ? Double.NaN
                    : scale * Math.max(floor, before(shared, day, lag) + noise * own[day]));
      }

      for (Link link :
          LinkSearch.among(group.members, new Trials(group.scales, 12, 1, 1, Map.of(), true))) {
        if (link.isRow()) {
          Illustration seen = link.illustration();
          assertThat(
                  link.response().effect()
                      + link.response().margin()
                      + link.correlation()
                      + seen.mean()
                      + seen.share())
              .as("seed %d", seed)
              .isFinite();
        }
      }
    }
  }

  @Test
  void twoSettingsThatSeldomChangeAreNotLinked() {
    for (int seed = 0; seed < 10; seed++) {
      Group group = new Group(seed, 4000);
      for (String name : List.of("x", "y")) {
        double[] raises =
            Samples.tabulate(
                group.days,
                day -> group.random.nextInt(200) == 0 ? 30 * group.random.nextDouble() : 0);
        double[] setting = Samples.runningSums(raises, 0);
        group.with(name, day -> 13_000 + setting[day]);
      }

      assertThat(group.direct()).isEmpty();
    }
  }

  @Test
  void aSettingLeadsWhatItMoves() {
    Group group = new Group(5, 2000);
    double[] price = new double[group.days];
    Arrays.setAll(price, day -> day % 31 == 0 ? 8 + 4 * group.random.nextDouble() : price[day - 1]);
    double[] noise = group.noise(0.3);
    group
        .with("price", day -> price[day])
        .with("units", day -> 300 - 10 * price[day] + 4 * noise[day]);

    assertThat(group.direct())
        .singleElement()
        .satisfies(link -> assertThat(link.response().effect()).isCloseTo(-10, within(1.5)));
  }

  @Test
  void aPriceLeadsTheUnitsThoughTheirProductIsAColumn() {
    Group group = new Group(6, 1000);
    double[] price = Samples.map(group.noise(0.3), one -> 10 + one);
    double[] noise = group.noise(0.3);
    IntToDoubleFunction units = day -> 500 - 20 * price[day] + 25 * noise[day];
    group
        .with("price", day -> price[day])
        .with("units", units)
        .with("revenue", day -> price[day] * units.applyAsDouble(day));

    assertThat(group.direct().stream().filter(Link::isRow))
        .singleElement()
        .satisfies(
            link -> {
              assertThat(link.fields()).containsExactly("price", "", "units");
              assertThat(link.response().effect()).isCloseTo(-20, within(3.0));
            });
  }

  @Test
  void theEvidenceOfAFollowerThatWandersIsThatOfItsChanges() {
    Group group = new Group(7, 3000);
    double[] inflow = group.noise(0);
    double[] noise = group.noise(0);
    double[] level =
        Samples.runningSums(Samples.tabulate(group.days, day -> 2 * inflow[day] + noise[day]), 0);
    group.with("inflow", day -> 10 + inflow[day]).with("level", day -> 5000 + level[day]);

    Illustration seen = group.direct().get(0).illustration();

    assertThat(seen.ofChanges()).isTrue();
    assertThat(seen.share()).isGreaterThan(0.9);
    assertThat(seen.shareOtherwise()).isLessThan(0.45);
  }

  @Test
  void rareSalesThatHappenNeverToMeetAreNotLinked() {
    int misled = 0;
    for (int seed = 0; seed < 60; seed++) {
      Group group = new Group(seed, 2500);
      IntStream.range(0, 6)
          .forEach(
              i ->
                  group.with(
                      "x" + i,
                      day -> group.random.nextInt(10) == 0 ? 1 + group.random.nextInt(30) : 0));
      misled += group.direct().isEmpty() ? 0 : 1;
    }

    assertThat(misled).isLessThanOrEqualTo(1);
  }
}
