package io.stpm.core;

/** The version of stpm, as the build wrote it. */
public final class Version {
  private Version() {}

  public static String current() {
    return Resources.text(Version.class, "version.txt").strip();
  }
}
