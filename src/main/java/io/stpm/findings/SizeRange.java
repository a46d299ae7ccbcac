package io.stpm.findings;

import io.stpm.core.Words;
import io.stpm.input.table.Lexicon;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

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
    boolean relative =
        !lead.isState()
            && !Lexicon.TEMPERATURE.names(Words.plainName(lead.field()))
            && Arrays.stream(shares).allMatch(Double::isFinite);
    double[] sizes =
        relative
            ? shares
            : row.stream().mapToDouble(one -> one.meanInside() - one.meanOutside()).toArray();
    sizes = Samples.map(sizes, Math::abs);
    return new SizeRange(Samples.min(sizes), Samples.median(sizes), Samples.max(sizes), relative);
  }
}
