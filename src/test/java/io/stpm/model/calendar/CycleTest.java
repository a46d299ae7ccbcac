package io.stpm.model.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;

class CycleTest {
  /** Classes that are loaded anew have enums with other hashes, as another executor's would. */
  @Test
  void itsHashIsTheSameInAnotherJvm() throws Exception {
    URL[] classes = {Cycle.class.getProtectionDomain().getCodeSource().getLocation()};

    try (URLClassLoader other = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
      Object year = other.loadClass(Cycle.class.getName()).getField("YEAR").get(null);

      assertThat(year).isNotInstanceOf(Cycle.class).hasSameHashCodeAs(Cycle.YEAR);
    }
  }
}
