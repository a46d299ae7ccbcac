package io.stpm.findings;

import io.stpm.model.fit.UsualValues;
import java.io.Serializable;

/**
 * The size of a season. A reading "holds" if it lies beyond the cut, on the season's side.
 *
 * @param explained the season's share of the variance around the level
 * @param cut the deviation half way between the mean deviations inside and outside
 * @param relative whether the cut is a share of the baseline, and not an amount
 * @param shareInside how often readings hold at the usual time; for a state, its share of that time
 * @param shareOutside how often readings hold at other times
 * @param support the number of readings that hold
 * @param strength the correlation (phi) between holding and being in the usual time
 */
public record EffectSize(
    UsualValues values,
    double explained,
    double cut,
    boolean relative,
    double shareInside,
    double shareOutside,
    int support,
    double strength)
    implements Serializable {

  /** Youden's J (1950), from 0 to 1: how well the usual time tells where readings hold. */
  public double youden() {
    return shareInside - shareOutside;
  }
}
