package io.stpm.result.watch;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a result stores beside its {@link Monitor monitors}, for all its series together.
 *
 * @param next the start of the first tick after the data, as users see it
 * @param nextTime the time of the first slot after the data, as the models take it
 * @param width the ticks of a slot; this, {@code step}, {@code lasting} and {@code kept} are as in
 *     {@link Slots}
 * @param spacings the usual time between the rows of each input, in microseconds; 0 if they keep
 *     none
 * @param norms by group of peers, for those with enough series
 */
record Watchlist(
    String next,
    double nextTime,
    long width,
    double step,
    int lasting,
    int kept,
    List<Long> spacings,
    Peers peers,
    Map<String, CommonMove.Norm> norms,
    AlarmRates rates,
    List<Cue> cues)
    implements Serializable {}
