package io.stpm.testing;

import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/** Worlds with spells, for the tests of patterns. */
public final class Storms {
  public static final List<String> NAMES = List.of("wind", "fog", "jams", "heat");
  public static final String PATTERN =
      "wind:high contains fog:high, wind:high followed_by jams:high, fog:high followed_by"
          + " jams:high";

  private Storms() {}

  public static boolean isAutumn(LocalDateTime time) {
    return time.getMonthValue() >= 9 && time.getMonthValue() <= 11;
  }

  /** Unrelated series with one day and one year. */
  public static World calm(World world) {
    for (String name : NAMES) {
      double[] noise = world.noise(0.7);
      world.byRow(
          name,
          row ->
              20
                  + 3 * World.yearly(world.time(row), 200)
                  + 2 * Math.sin(world.time(row).getHour() * Math.PI / 12)
                  + noise[row]);
    }
    return world;
  }

  /**
   * Four years of hours. On half the days of autumn, fog comes within wind, and jams after both.
   */
  public static World ofHours(long seed) {
    World world = calm(World.ofHours(seed, 4 * 365));
    return withStorms(world, () -> world.random().nextInt(24));
  }

  public static World withStorms(World world, IntSupplier hour) {
    onAutumnDays(
        world,
        hour,
        row -> {
          world.raise("wind", row, row + 6, 5);
          world.raise("fog", row + 2, row + 4, 5);
          world.raise("jams", row + 8, row + 11, 5);
        });
    return world;
  }

  /** On half of them, at some hour. */
  public static void onAutumnDays(World world, IntSupplier hour, IntConsumer row) {
    for (int midnight = 0; midnight < world.size(); midnight += 24) {
      if (isAutumn(world.time(midnight)) && world.random().nextBoolean()) {
        row.accept(midnight + hour.getAsInt());
      }
    }
  }
}
