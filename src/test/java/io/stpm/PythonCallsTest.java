package io.stpm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import py4j.reflection.ReflectionEngine;

/**
 * Scripts may call the public API through {@code spark._jvm}, so its calls are resolved here as
 * py4j resolves them. Python's lists and dicts arrive as these classes.
 */
class PythonCallsTest {
  private final ReflectionEngine py4j = new ReflectionEngine();
  private final SparkSession spark = Spark.session();

  @TempDir Path scratch;

  private Object call(Object target, String method, Object... arguments) {
    return target instanceof Class<?> type
        ? py4j.invoke(null, py4j.getMethod(type.getName(), method, arguments), arguments)
        : py4j.invoke(target, py4j.getMethod(target, method, arguments), arguments);
  }

  @Test
  void aDataFrameGoesInAndHighlightsAndAReportComeOut() {
    Object builder = call(Stpm.class, "builder");
    call(
        builder,
        "setAll",
        new HashMap<>(
            Map.of(
                "max-length",
                2,
                "closed",
                false,
                "symbolize",
                new ArrayList<>(List.of("wind=quantile:2")))));
    call(builder, "set", "exclude", new ArrayList<>(List.of("weather")));
    call(builder, "series", new ArrayList<>(List.of("temp_*", "w*")));
    Object stpm = call(builder, "build");
    String folder = scratch.resolve("out").toString();

    for (Object result :
        List.of(
            call(stpm, "mine", Spark.typedSeattle()),
            call(stpm, "mine", spark, new ArrayList<>(List.of(Run.SEATTLE.toString()))))) {
      assertThat(((Dataset<?>) call(result, "highlights")).first().toString())
          .contains("are high every year");
      assertThat((String) call(result, "reportHtml"))
          .containsIgnoringCase("<!doctype html>")
          .contains("temp_max");
      assertThat(
              Run.parse((String) call(result, "runJson")).get("series").findValuesAsText("method"))
          .containsExactly("quantile:3", "quantile:3", "quantile:2");
      if (!Files.exists(Path.of(folder))) {
        call(result, "save", folder);
      }
      call(result, "close");
    }
    assertThat(call(call(Result.class, "load", spark, folder), "reportHtml"))
        .isEqualTo(Run.read(Path.of(folder, "report.html")));
  }

  @Test
  void listsNumbersAndNoneMeanWhatTheyDoInPython() {
    Map<String, Object> settings = new HashMap<>();
    settings.put("cycle", new ArrayList<>(List.of("1y", "1w")));
    settings.put("key", null);
    Stpm.Builder builder = Stpm.builder().set("key", "weather");
    call(builder, "setAll", settings);
    call(builder, "set", "max-length", new ArrayList<>(List.of(1)));

    try (Result result = builder.build().mine(Spark.typedSeattle())) {
      JsonNode record = Run.parse(result.runJson());
      assertThat(result.cycles()).containsExactly("1y", "1w");
      assertThat(record.get("series").findValuesAsText("name")).contains("wind");
      assertThat(record.get("levels")).hasSize(1);
    }
  }

  @Test
  void everyVarargsMethodHasATwinThatTakesAList() throws NoSuchMethodException {
    for (Class<?> type : List.of(Stpm.class, Stpm.Builder.class, Result.class)) {
      for (java.lang.reflect.Method method : type.getMethods()) {
        if (method.isVarArgs()) {
          Class<?>[] parameters = method.getParameterTypes();
          parameters[parameters.length - 1] = List.class;
          assertThat(type.getMethod(method.getName(), parameters).getReturnType())
              .isEqualTo(method.getReturnType());
        }
      }
    }
  }

  @Test
  void aConnectSessionIsToldWhatIsNeeded() {
    SparkSession connect =
        new org.apache.spark.sql.classic.SparkSession(spark.sparkContext()) {
          @Override
          public SparkContext sparkContext() {
            if (StackWalker.getInstance()
                .walk(
                    frames ->
                        frames.anyMatch(
                            frame -> frame.getClassName().equals(Stpm.class.getName())))) {
              throw new UnsupportedOperationException("Feature is not supported in Spark Connect");
            }
            return super.sparkContext();
          }
        };
    assertThatThrownBy(() -> Stpm.builder().build().mine(connect, "in.csv"))
        .isInstanceOf(StpmException.class)
        .hasMessageContaining("Spark Connect")
        .hasMessageContaining("dedicated compute");
  }
}
