package io.stpm.app.cli;

import io.stpm.core.Words;
import io.stpm.core.spark.Workspace;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.apache.spark.SparkJobInfo;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.jspecify.annotations.Nullable;

/** Follows the jobs of stpm's stages, to tell which stage is running and how much of it is done. */
final class ProgressMeter extends SparkListener {
  /**
   * The highest share shown, since a stage may still have work on the driver after its last job.
   */
  private static final double MOST_SHARE = 0.99;

  /** A stage under way, with the share of its work that is done. */
  record Reading(String stage, double share, Duration elapsed) {
    String text() {
      String time = DurationFormatUtils.formatDuration(Math.max(0, elapsed.toMillis()), "m:ss");
      return Words.capitalized(stage) + ": " + (int) (100 * share) + "% after " + time;
    }
  }

  /** A job that takes its stage's share from one value to another. */
  private record Job(String stage, double from, double to) {}

  private final JavaSparkStatusTracker tracker;
  private final NavigableMap<Integer, Job> running = new TreeMap<>();
  private final Map<String, Double> shareOfStage = new HashMap<>();
  private final Map<String, Long> beganMillis = new HashMap<>();
  private @Nullable String latestStage;

  ProgressMeter(JavaSparkStatusTracker tracker) {
    this.tracker = tracker;
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart job) {
    String stage = job.properties() == null ? null : job.properties().getProperty(Workspace.STAGE);
    if (stage == null) {
      return;
    }
    // A stage that runs again starts from 0%, as the search's rounds do for each shuffle of the
    // permutation test.
    if (!stage.equals(latestStage) && running.isEmpty()) {
      shareOfStage.clear();
      beganMillis.clear();
    }
    double from = shareOfStage.getOrDefault(stage, 0.0);
    double portion = Double.parseDouble(job.properties().getProperty(Workspace.PORTION));
    beganMillis.putIfAbsent(stage, job.time());
    running.put(job.jobId(), new Job(stage, from, from + (1 - from) * portion));
    latestStage = stage;
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd end) {
    Job job = running.remove(end.jobId());
    if (job != null) {
      shareOfStage.put(job.stage, job.to);
    }
  }

  /** The progress of the stage of the oldest running job or, between jobs, of the latest stage. */
  synchronized Optional<Reading> read() {
    Map.Entry<Integer, Job> oldest = running.firstEntry();
    if (oldest == null) {
      return Optional.ofNullable(latestStage)
          .map(stage -> reading(stage, shareOfStage.getOrDefault(stage, 0.0)));
    }
    Job job = oldest.getValue();
    double done = shareOfTasks(oldest.getKey());
    return Optional.of(reading(job.stage, job.from + (job.to - job.from) * done));
  }

  private Reading reading(String stage, double share) {
    long now = System.currentTimeMillis();
    Duration elapsed = Duration.ofMillis(now - beganMillis.getOrDefault(stage, now));
    return new Reading(stage, Math.min(MOST_SHARE, share), elapsed);
  }

  private double shareOfTasks(int job) {
    SparkJobInfo info = tracker.getJobInfo(job);
    List<SparkStageInfo> stages =
        Arrays.stream(info == null ? new int[0] : info.stageIds())
            .sorted()
            .mapToObj(tracker::getStageInfo)
            .filter(Objects::nonNull)
            // Spark skips the first stages of a job if their shuffle is there already.
            .dropWhile(stage -> stage.submissionTime() == 0)
            .toList();
    int tasks = stages.stream().mapToInt(SparkStageInfo::numTasks).sum();
    int done = stages.stream().mapToInt(SparkStageInfo::numCompletedTasks).sum();
    return (double) done / Math.max(1, tasks);
  }
}
