package io.stpm.model.stats;

/**
 * The step-up procedure of Benjamini and Hochberg (1995), which bounds the false discovery rate.
 */
public final class BenjaminiHochberg {
  private BenjaminiHochberg() {}

  /**
   * The adjusted p-values (q-values) of the smallest p-values among a number of tests, given in
   * ascending order. They are not cut off at 1, so that they can be adjusted again.
   */
  public static double[] adjusted(double[] ascending, double tests) {
    double[] adjusted = new double[ascending.length];
    double least = Double.POSITIVE_INFINITY;
    for (int rank = ascending.length; rank > 0; rank--) {
      least = Math.min(least, ascending[rank - 1] * tests / rank);
      adjusted[rank - 1] = least;
    }
    return adjusted;
  }
}
