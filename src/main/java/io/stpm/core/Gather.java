package io.stpm.core;

/** The elements of an array at some indexes. */
public final class Gather {
  private Gather() {}

  public static long[] of(long[] values, int[] indexes) {
    long[] some = new long[indexes.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[indexes[i]];
    }
    return some;
  }

  public static char[] of(char[] values, int[] indexes) {
    char[] some = new char[indexes.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[indexes[i]];
    }
    return some;
  }

  public static double[] of(double[] values, int[] indexes) {
    double[] some = new double[indexes.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[indexes[i]];
    }
    return some;
  }

  public static int[] of(int[] values, int[] indexes) {
    int[] some = new int[indexes.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[indexes[i]];
    }
    return some;
  }

  public static double[] of(double[] values, char[] indexes) {
    double[] some = new double[indexes.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[indexes[i]];
    }
    return some;
  }

  public static long[] of(long[] values, char[] indexes) {
    long[] some = new long[indexes.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[indexes[i]];
    }
    return some;
  }

  public static int[] of(int[] values, char[] indexes) {
    int[] some = new int[indexes.length];
    for (int i = 0; i < some.length; i++) {
      some[i] = values[indexes[i]];
    }
    return some;
  }
}
