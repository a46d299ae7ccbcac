package io.stpm.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URL;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** Text files that the build packs beside a class. */
public final class Resources {
  private Resources() {}

  public static String text(Class<?> neighbour, String name) {
    URL resource = requireNonNull(neighbour.getResource(name), name);
    return Uncheck.get(() -> IOUtils.toString(resource, UTF_8));
  }
}
