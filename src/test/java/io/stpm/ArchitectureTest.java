package io.stpm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  /** Each package may use only those before it. */
  private static final List<String> ORDER =
      Stream.of(
              ".core",
              ".core.wire",
              ".core.time",
              ".core.values",
              ".core.settings",
              ".core.storage",
              ".core.spark",
              ".input.table",
              ".input.plan",
              ".input.source",
              ".model.stats",
              ".model.calendar",
              ".model.fit",
              ".model.series",
              ".mining.pattern",
              ".mining.kernel",
              ".mining.search",
              ".findings.link",
              ".findings",
              ".findings.wording",
              ".result",
              ".result.compare",
              ".result.watch",
              ".result.report",
              ".app.pipeline",
              "",
              ".app.sql",
              ".app.cli",
              ".cli")
          .map(name -> "io.stpm" + name)
          .toList();

  @Test
  void packagesUseOnlyThoseBeforeThem() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void theKernelInferenceAndStatisticsKnowNothingOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ORDER.subList(0, ORDER.indexOf("io.stpm.core.storage")).toArray(String[]::new))
        .or()
        .resideInAnyPackage(
            ORDER
                .subList(
                    ORDER.indexOf("io.stpm.input.table"), ORDER.indexOf("io.stpm.input.source"))
                .toArray(String[]::new))
        .or()
        .resideInAnyPackage(
            "io.stpm.model.stats",
            "io.stpm.model.calendar",
            "io.stpm.model.fit",
            "io.stpm.mining.pattern",
            "io.stpm.mining.kernel",
            "io.stpm.findings.link")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..",
            "org.apache.hadoop..",
            "scala..",
            "io.stpm.core.storage",
            "io.stpm.core.spark")
        .check(PRODUCT);
  }

  @Test
  void nothingDependsOnTheScalaVersionOrOnCatalyst() {
    noClasses()
        .that()
        // Spark hands it a Scala map, and the Python tests run it on both versions.
        .doNotHaveSimpleName("StpmSource")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("scala.collection..", "org.apache.spark.sql.catalyst..")
        .check(PRODUCT);
  }

  @Test
  void atMostHalfOfTheTypesArePublic() {
    List<JavaClass> types =
        PRODUCT.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .toList();
    long open =
        types.stream().filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)).count();
    assertThat(open).isLessThanOrEqualTo(types.size() / 2);
  }

  @Test
  void thePublicApiIsSmall() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        type.getPackageName().equals("io.stpm")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder(
            "Stpm", "Builder", "Result", "StpmException", "StpmKryoRegistrator");
  }
}
