package io.stpm.app.pipeline;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.search.SeasonRules;
import io.stpm.result.ResultFolder;
import io.stpm.result.RunJson;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** Mines one input with each of its granules, into a result folder. */
public final class GranuleRuns {
  private GranuleRuns() {}

  /** If there are several, each result goes into a subfolder. */
  public static List<Run> mineInto(Workspace workspace, ReadInput input, Path folder)
      throws IOException {
    List<Settings> granules = input.settings().perGranule();
    if (granules.size() == 1) {
      Run run = Pipeline.mine(workspace, input, granules.get(0));
      ResultWriter.write(workspace, run, folder);
      return List.of(run);
    }
    granules.forEach(settings -> SeasonRules.of(settings, input.plan().range()).checkPossible());
    Map<String, Run> runs = new LinkedHashMap<>();
    for (Settings settings : granules) {
      String name = ResultFolder.GRANULE_PREFIX + settings.get(Options.GRANULE).get(0);
      List<String> checkpoint =
          settings.all(Options.CHECKPOINT).stream().map(parent -> parent + "/" + name).toList();
      Run run = Pipeline.mine(workspace, input, settings.withAll(Options.CHECKPOINT, checkpoint));
      ResultWriter.write(workspace, run, new Path(folder, name));
      workspace.storage().writeText(new Path(new Path(folder, name), ResultFolder.SUCCESS), "");
      runs.put(name, run);
    }
    workspace
        .storage()
        .writeText(
            new Path(folder, ResultFolder.RUN), RunJson.ofSeveral(List.copyOf(runs.keySet())));
    return List.copyOf(runs.values());
  }
}
