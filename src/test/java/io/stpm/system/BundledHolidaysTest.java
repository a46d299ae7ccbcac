package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jollyday and JAXB find their parts by name, so only the shaded jar shows that they still do. */
@Tag("slow")
class BundledHolidaysTest {
  private static String unshaded;
  @TempDir Path scratch;

  @BeforeAll
  static void listUnshaded() {
    unshaded = HolidayListing.text();
    assertThat(unshaded).contains("US Thanksgiving Day: 2024-11-28");
  }

  @Test
  void theLauncherGivesThemInEnglishAndPrintsNothingElse() throws Exception {
    Map<String, String> environment =
        Map.of(
            "STPM_MAIN_CLASS",
            HolidayListing.class.getName(),
            "STPM_CLASSPATH",
            Started.project("target/test-classes").toString(),
            "STPM_JAVA_OPTS",
            "-Duser.language=de",
            "STPM_LOG",
            "info");
    try (Started listing = Started.launch(scratch, environment)) {
      assertThat(listing.succeeded()).isEqualTo(unshaded);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark3", "spark4", "spark40"})
  void sparkSubmitGivesThem(String spark) throws Exception {
    try (Started listing = Started.submitClass(scratch, spark, List.of(), HolidayListing.class)) {
      assertThat(listing.succeeded()).contains(unshaded).doesNotContainIgnoringCase("jaxb");
    }
  }

  @Test
  void aRunOnTextWithoutHolidaysLoadsNoLibraryOfHolidaysOrWorkbooks() throws Exception {
    Map<String, String> environment = Map.of("STPM_JAVA_OPTS", "-Xlog:class+load:file=loaded.txt");
    try (Started mine =
        Started.launch(scratch, environment, "mine", Run.SEATTLE.toAbsolutePath())) {
      mine.succeeded();
    }
    assertThat(Run.read(scratch.resolve("loaded.txt")).lines())
        .anyMatch(line -> line.contains("io.stpm.shaded.picocli"))
        .noneMatch(line -> line.matches(".*io\\.stpm\\.shaded\\.(jollyday|jaxb|sods).*"))
        .noneMatch(line -> line.matches(".*io\\.stpm\\.(wb|input\\.source\\.workbook)\\..*"));
  }

  @Test
  void theJarOffersNothingOutsideItsOwnPackageButItsDataSource() throws Exception {
    try (ZipFile jar = new ZipFile("target/stpm.jar")) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .filteredOn(
              name -> !name.matches("io/stpm/.*|META-INF/[^/]*(MANIFEST|LICENSE|NOTICE)[.\\w]*"))
          .containsExactly("META-INF/services/org.apache.spark.sql.sources.DataSourceRegister");
    }
  }
}
