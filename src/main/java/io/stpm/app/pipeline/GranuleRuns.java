package io.stpm.app.pipeline;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Survey;
import io.stpm.result.ResultFolder;
import io.stpm.result.RunJson;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** Mines one input with each of its granules, into a result folder. */
public final class GranuleRuns {
  private GranuleRuns() {}

  /** The runs share their series and models. If there are several, each goes into a subfolder. */
  public static List<Run> mineInto(Workspace workspace, Request request, Path folder)
      throws IOException {
    if (request.settings().perGranule().size() == 1) {
      Run run = Pipeline.run(workspace, request);
      new ResultWriter(workspace, run).write(folder);
      return List.of(run);
    }
    ReadInput input = Pipeline.read(workspace, request);
    Optional<Survey> survey = Pipeline.modelsForRun(workspace, input);
    Map<String, Run> runs = new LinkedHashMap<>();
    for (Settings settings : input.settings().perGranule()) {
      String name = ResultFolder.GRANULE_PREFIX + settings.get(Options.GRANULE).get(0);
      Stream<String> parent = settings.all(Options.CHECKPOINT).stream();
      Settings own = settings.withAll(Options.CHECKPOINT, parent.map(p -> p + "/" + name).toList());
      Run run = Pipeline.mine(workspace, input, survey, own);
      new ResultWriter(workspace, run).write(new Path(folder, name));
      workspace.storage().writeText(new Path(new Path(folder, name), ResultFolder.SUCCESS), "");
      runs.put(name, run);
    }
    String record = RunJson.ofSeveral(List.copyOf(runs.keySet()));
    workspace.storage().writeText(new Path(folder, ResultFolder.RUN), record);
    return List.copyOf(runs.values());
  }
}
