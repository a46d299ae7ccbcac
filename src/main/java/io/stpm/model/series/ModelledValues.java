package io.stpm.model.series;

import static java.util.Objects.requireNonNull;

import io.stpm.core.settings.Transform;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.Transforms;
import io.stpm.model.series.SpellCensus.Counted;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * A search's values as only the models can give them: transformed, or marked as spells.
 *
 * @param spells the count of each series that has become spells
 */
record ModelledValues(SeriesValues values, List<Counted> spells) {
  private record Made(TickValues values, @Nullable Counted spells) implements Serializable {}

  private record Maker(Shared<Adjustments> how, Shared<Axis> axis, TickTimes times)
      implements Serializable {
    /** A series that needs a model for its spells or its residual, and has none, is left out. */
    Optional<Made> of(TickValues whole, Optional<? extends Models.Fitted<?>> fitted) {
      int id = whole.series();
      Transform transform = how.value().transformOf(id);
      if (!how.value().isSearched(id)) {
        return Optional.empty();
      } else if (how.value().isSpells(id)) {
        return fitted.map(one -> spells(whole, one));
      } else if (!transform.changesValues()) {
        return Optional.of(new Made(whole, null));
      }
      String name = how.value().ids().name(id);
      double tick = times.length();
      UnaryOperator<Signal> change =
          fitted.isPresent()
              ? readings -> Transforms.of(transform, fitted.get().model(), readings, tick, name)
              : readings -> Transforms.withoutModel(transform, readings, tick, name);
      return Optional.of(new Made(changed(whole, change), null));
    }

    private Made spells(TickValues whole, Models.Fitted<?> fitted) {
      if (fitted.subject().isState()) {
        Alphabet states = requireNonNull(how.value().fit(whole).alphabet());
        return new Made(whole, Counted.of(whole, states));
      }
      TickValues marks =
          changed(whole, readings -> Transforms.spells(fitted.model(), readings, times.length()));
      return new Made(marks, Counted.of(marks, Alphabet.SPELLS));
    }

    private TickValues changed(TickValues whole, UnaryOperator<Signal> change) {
      Signal inTicks = Signal.ofTicks(whole);
      Signal changed =
          inTicks.size() == 0 ? inTicks : change.apply(axis.value().onClock(inTicks, times));
      return inTicks.with(changed.values()).asTicksOf(whole.series());
    }
  }

  static ModelledValues of(Workspace workspace, Models<?> models, Shared<Adjustments> how) {
    Tracks tracks = models.tracks();
    Maker maker = new Maker(how, tracks.axis(), tracks.times());
    JavaRDD<Made> all = models.readTicks((whole, fit) -> maker.of(whole, fit).stream().iterator());
    JavaRDD<Made> made =
        workspace.keepSerialized(all.filter(one -> one.values.size() > 0), "transforms");
    JavaRDD<Counted> counted = made.flatMap(one -> Stream.ofNullable(one.spells).iterator());
    List<Counted> spells = how.value().spells().isEmpty() ? List.of() : Parcels.collect(counted);
    return new ModelledValues(tracks.whole().with(made.map(Made::values)), spells);
  }
}
