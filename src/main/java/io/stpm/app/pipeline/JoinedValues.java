package io.stpm.app.pipeline;

import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.Aggregate;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.Join;
import io.stpm.model.series.SeriesValues;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** Brings the series of several inputs together, under the numbers that their join gives them. */
final class JoinedValues {
  /** Maps the ids of one input's series to those of the whole, which has so many fields. */
  record Numbering(int[][] keys, int[] fields, int allFields) implements Serializable {
    Iterator<TickValues> of(TickValues own) {
      int field = fields[own.series() % fields.length];
      return Arrays.stream(keys[own.series() / fields.length])
          .mapToObj(key -> own.as(key * allFields + field))
          .iterator();
    }
  }

  private JoinedValues() {}

  /** The values are those of the join's parts, in turn. */
  static SeriesValues of(Workspace workspace, Join join, List<SeriesValues> values) {
    int fields = join.plan().series().fields().size();
    int partitions = workspace.partitions(join.plan().size());
    List<JavaRDD<TickValues>> all = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Join.Part part = join.parts().get(i);
      Shared<Numbering> numbering =
          workspace.share(new Numbering(part.keys(), part.fields(), fields));
      all.add(values.get(i).pieces().flatMap(own -> numbering.value().of(own)));
    }
    // A series that two inputs continue has their mean where both have it.
    JavaRDD<TickValues> whole =
        ByKey.groups(workspace.union(all), TickValues::series, partitions)
            .map(Aggregate.MEAN::apply);
    return new SeriesValues(join.plan(), whole, SeriesValues.Grouping.SERIES);
  }
}
