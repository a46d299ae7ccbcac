package io.stpm.findings;

import io.stpm.core.Words;
import io.stpm.input.table.Lexicon;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The sizes of one season in the series that share its row.
 *
 * @param relative whether they are shares of each series' value at other times, and not amounts
 */
public record SizeRange(double least, double median, double most, boolean relative)
    implements Serializable {
  static SizeRange of(List<TestedSeason> row) {
    double[] shares =
        row.stream().mapToDouble(one -> one.effect().size().values().share()).toArray();
    // A temperature has no true zero, and the rest of a state's time is as much its measure.
    Subject lead = row.get(0).subject();
    boolean hasZero = !lead.isState() && !Lexicon.TEMPERATURE.names(Words.plainName(lead.field()));
    boolean relative = hasZero && Arrays.stream(shares).allMatch(Double::isFinite);
    DoubleStream amounts = row.stream().mapToDouble(one -> one.meanInside() - one.meanOutside());
    double[] sizes = Samples.map(relative ? shares : amounts.toArray(), Math::abs);
    return new SizeRange(Samples.min(sizes), Samples.median(sizes), Samples.max(sizes), relative);
  }
}
