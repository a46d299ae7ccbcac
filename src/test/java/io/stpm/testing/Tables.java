package io.stpm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.StpmKryoRegistrator;
import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.Merger;
import io.stpm.core.Notes;
import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Shared;
import io.stpm.core.time.TickRange;
import io.stpm.core.values.Aggregate;
import io.stpm.core.values.Piece;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.Parcel;
import io.stpm.input.plan.Inference.Inferred;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.IntervalDecoder;
import io.stpm.input.plan.ReadingDecoder;
import io.stpm.input.plan.ReadingDecoder.Batch;
import io.stpm.input.plan.RowDecoder;
import io.stpm.input.plan.SequenceDecoder;
import io.stpm.input.plan.StampReader;
import io.stpm.input.source.Dialect;
import io.stpm.input.source.Headers;
import io.stpm.input.source.Texts;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/** Tables in memory, on which inference runs with no Spark. */
public final class Tables {
  private static final SparkConf CONF =
      new SparkConf(false)
          .set("spark.kryo.registrator", StpmKryoRegistrator.class.getName())
          .set("spark.kryo.registrationRequired", "true");
  private static final SerializerInstance CLOSURES = new JavaSerializer(CONF).newInstance();
  private static final SerializerInstance DATA = new KryoSerializer(CONF).newInstance();

  private Tables() {}

  private static <T> ClassTag<T> tag() {
    return ClassTag.apply(Object.class);
  }

  /** Decodes the series of a table in memory by its plan. */
  static List<TickValues> series(Inferred found) {
    InputPlan plan = found.plan();
    InMemory all = (InMemory) found.table().chunks();
    Iterator<Chunk> chunks = all.parts.stream().flatMap(List::stream).iterator();
    RowDecoder rows = new RowDecoder(plan.roles(), plan::series, plan.missing());
    TickRange range = plan.range();
    if (plan.rows() instanceof InputPlan.IntervalRows times) {
      IntervalDecoder decoder =
          new IntervalDecoder(rows, times.start(), times.end(), range.ticks());
      return Lazily.stream(Lazily.flatMap(chunks, decoder::decode)).toList();
    } else if (plan.rows() instanceof InputPlan.SequenceRows own) {
      SequenceDecoder decoder =
          new SequenceDecoder(rows.ids(), own.lanes(), found.table().places());
      return Lazily.stream(Lazily.flatMap(chunks, decoder::decode)).toList();
    }
    StampReader time = ((InputPlan.ReadingRows) plan.rows()).time();
    boolean stamped =
        plan.series().fields().stream().anyMatch(field -> field.aggregate().needsStamps());
    ReadingDecoder decoder =
        new ReadingDecoder(rows, time, new ReadingDecoder.Pages(range, range.count()), stamped);
    Iterator<Piece> pieces =
        Lazily.flatMap(decoder.decode(chunks, key -> true, offset -> true), Batch::pieces);
    List<TickValues> series = new ArrayList<>();
    for (List<Piece> own : Groups.by(Lazily.stream(pieces).toList(), Piece::series)) {
      Aggregate aggregate = plan.series().fieldOf(own.get(0).series()).aggregate();
      TickValues values = aggregate.apply(own);
      series.add(aggregate.fillsWithZeros() ? values.orZero(range.first(), range.last()) : values);
    }
    return series;
  }

  /** Reads one text, on which inference then serializes all that it would send between tasks. */
  static Table sent(Settings settings, Notes notes, String text) {
    try {
      return of(settings, notes, true, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * One part for each list of chunks.
   *
   * @param sent whether each function and summary is serialized, as it would be on Spark
   */
  private record InMemory(List<List<Chunk>> parts, boolean sent) implements Chunks {
    private <F> F toTask(F function) {
      return sent ? CLOSURES.deserialize(CLOSURES.serialize(function, tag()), tag()) : function;
    }

    private <S> S fromTask(S summary) {
      return sent
          ? DATA.<Parcel<S>>deserialize(DATA.serialize(new Parcel<>(summary), tag()), tag())
              .content()
          : summary;
    }

    @Override
    public <S> S summarize(SerializableFunction<Iterator<Chunk>, S> ofTask, Merger<S> merge) {
      Stream<S> summaries = parts.stream().map(List::iterator).map(toTask(ofTask));
      return summaries.map(this::fromTask).reduce(toTask(merge)).orElseThrow();
    }

    @Override
    public <G, S> Optional<S> summarizeGroups(
        SerializableFunction<Iterator<Chunk>, Iterator<Map.Entry<Integer, G>>> groupsOfTask,
        Merger<G> mergeGroup,
        SerializableFunction<G, S> ofGroup,
        Merger<S> merge) {
      Map<Integer, G> groups = new HashMap<>();
      parts.stream()
          .map(List::iterator)
          .map(toTask(groupsOfTask))
          .flatMap(Lazily::stream)
          .forEach(group -> groups.merge(group.getKey(), fromTask(group.getValue()), mergeGroup));
      return groups.values().stream()
          .map(toTask(ofGroup))
          .map(this::fromTask)
          .reduce(toTask(merge));
    }

    @Override
    public Chunks rewritten(Rewriter rewriter) {
      return new InMemory(
          parts.stream()
              .map(part -> Lazily.stream(toTask(rewriter).ofParts(part.iterator())).toList())
              .toList(),
          sent);
    }

    @Override
    public <T> Shared<T> share(T value) {
      Parcel<T> parcel = new Parcel<>(fromTask(value));
      return parcel::content;
    }
  }

  /** Reads texts of one dialect as the parts of a table. */
  public static Table of(Settings settings, Notes notes, String... texts) throws IOException {
    return of(settings, notes, false, texts);
  }

  private static Table of(Settings settings, Notes notes, boolean sent, String... texts)
      throws IOException {
    Dialect dialect = Texts.sniff(texts[0].getBytes(UTF_8), settings, notes);
    int columns = dialect.header().size();
    List<List<Chunk>> parts = Texts.chunks(dialect, texts);
    List<String> sources =
        IntStream.range(0, texts.length).mapToObj(part -> part == 0 ? "in.csv, line" : "").toList();
    List<String> names = Headers.names(dialect.names(), "in.csv", notes);
    Map<String, String> units = new HashMap<>();
    IntStream.range(0, columns).forEach(i -> units.put(names.get(i), dialect.units().get(i)));
    units.values().removeIf(String::isEmpty);
    Origin origin = new Origin("in.csv", names, units, Set.of(), sources, dialect.delimiter());
    return Table.survey(origin, new InMemory(parts, sent), Missing.of(settings));
  }
}
