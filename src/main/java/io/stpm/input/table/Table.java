package io.stpm.input.table;

import io.stpm.core.Hashes;
import io.stpm.core.Merger;
import io.stpm.core.Refusal;
import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Option;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A source, read once and cached, with a profile of each column.
 *
 * @param remarks what was skipped while it was read
 */
public record Table(
    Origin origin,
    Chunks chunks,
    long rows,
    List<Column> columns,
    Places places,
    List<String> remarks) {
  private static final int MOST_REMARKS = 4;

  /** The profiles of some parts, with each part's count of rows and of lines by its number. */
  record Survey(Profile[] profiles, Map<Integer, long[]> sizes, List<String> remarks)
      implements Serializable {
    static Survey of(Iterator<Chunk> chunks, int columns, Missing missing) {
      ProfileBuilder[] builders = new ProfileBuilder[columns];
      Arrays.setAll(builders, column -> new ProfileBuilder(missing, Profile.FEW_TEXTS));
      Map<Integer, long[]> sizes = new HashMap<>();
      Set<String> remarks = new HashSet<>();
      while (chunks.hasNext()) {
        Chunk chunk = chunks.next();
        IntStream.range(0, columns).forEach(i -> chunk.column(i).addTo(builders[i]));
        remarks.addAll(chunk.remarks());
        sizes.put(chunk.part(), new long[] {chunk.firstRow() + chunk.rows(), chunk.linesRead()});
      }
      Profile[] profiles = Stream.of(builders).map(ProfileBuilder::build).toArray(Profile[]::new);
      return new Survey(profiles, sizes, new ArrayList<>(remarks));
    }

    Survey merge(Survey other) {
      sizes.putAll(other.sizes);
      remarks.addAll(other.remarks);
      Arrays.setAll(profiles, i -> profiles[i].merge(other.profiles[i]));
      return this;
    }
  }

  /** Profiles every column in one pass, which also fills the cache. */
  public static Table survey(Origin origin, Chunks chunks, Missing missing) {
    int width = origin.columns().size();
    Survey survey =
        origin.sources().isEmpty()
            ? Survey.of(Collections.emptyIterator(), width, missing)
            : chunks.summarize(part -> Survey.of(part, width, missing), Survey::merge);
    Places places = Places.of(origin.sources(), survey.sizes);
    long rows = places.rowsBefore()[origin.sources().size()];
    if (rows == 0) {
      throw new Refusal(origin.name() + " has a header but no rows. Give a table with readings.");
    }
    IntFunction<Column> column = i -> Column.of(i, origin, survey.profiles[i], chunks);
    List<String> remarks = survey.remarks.stream().distinct().sorted().limit(MOST_REMARKS).toList();
    List<Column> columns = IntStream.range(0, width).mapToObj(column).toList();
    return new Table(origin, chunks, rows, columns, places, remarks);
  }

  /** Rewrites and profiles the table anew, and frees the cache of this one. */
  public Table rewritten(Origin other, Chunks.Rewriter rewriter, Missing missing) {
    Table table = survey(other, chunks.rewritten(rewriter), missing);
    chunks.release();
    return table;
  }

  /**
   * A number that changes with the cells, and not with the order of the rows. Fractions count to
   * the precision of a float, since a query may add them up in another order each time.
   */
  public long checksum() {
    List<Boolean> inexact = columns.stream().map(one -> one.isNumeric() && !one.isWhole()).toList();
    double[] sums = chunks.fold(chunk -> weightedSums(chunk, inexact), MathArrays::ebeAdd);
    LongStream bits = Arrays.stream(sums).mapToLong(sum -> Float.floatToIntBits((float) sum));
    return bits.reduce(Hashes.of(names().toString()), Hashes::mix);
  }

  /**
   * Weighs each row by a hash of its exact cells. The answer has the weighted sum of each inexact
   * column, and last the sum of the weights.
   */
  private static double[] weightedSums(Chunk chunk, List<Boolean> inexact) {
    long[] hashes = new long[chunk.rows()];
    List<double[]> fractions = new ArrayList<>();
    for (int column = 0; column < inexact.size(); column++) {
      if (inexact.get(column)) {
        fractions.add(chunk.column(column).numbers(DecimalMark.POINT));
      } else {
        long[] own = chunk.column(column).hashes(false);
        Arrays.setAll(hashes, row -> Hashes.mix(hashes[row], own[row]));
      }
    }
    double[] sums = new double[fractions.size() + 1];
    for (int row = 0; row < hashes.length; row++) {
      int weight = (int) Hashes.mix(hashes[row], 0);
      for (int i = 0; i < fractions.size(); i++) {
        // A blank counts as a number that no cell is likely to hold.
        double value = fractions.get(i)[row];
        sums[i] += weight * (Double.isFinite(value) ? value : Math.E);
      }
      sums[fractions.size()] += weight;
    }
    return sums;
  }

  public String name() {
    return origin.name();
  }

  public List<String> names() {
    return origin.columns();
  }

  public Names knownNames() {
    return new Names(names(), "column");
  }

  public Column column(int index) {
    return columns.get(index);
  }

  /** The column at an index; empty for a negative one, such as a role that no column has. */
  public Optional<Column> find(int index) {
    return index < 0 ? Optional.empty() : Optional.of(column(index));
  }

  /** The column that a setting names. */
  public Column column(String written, Option<?> option) {
    return column(names().indexOf(knownNames().one(written, option)));
  }

  /** The columns that a setting's lists and globs select, in their order. */
  public List<Column> columns(List<String> written, Option<?> option) {
    Map<String, Column> byName = new HashMap<>();
    columns.forEach(column -> byName.putIfAbsent(column.name(), column));
    return knownNames().select(written, option).stream().map(byName::get).toList();
  }

  /** The columns whose names have one of these meanings. */
  public Stream<Column> named(Lexicon... meanings) {
    return columns.stream().filter(column -> column.isNamed(meanings));
  }

  /**
   * Profiles the cells that a picker takes from each chunk, apart for each key that it gives them.
   */
  public <K> Map<K, Profile> profiles(Picker<K> picker, Missing missing, int mostTexts) {
    SerializableFunction<Iterator<Chunk>, Map<K, Profile>> ofTask =
        part -> {
          Map<K, ProfileBuilder> built = new HashMap<>();
          Function<K, ProfileBuilder> fresh = key -> new ProfileBuilder(missing, mostTexts);
          BiConsumer<K, Cells> taker = (key, own) -> own.addTo(built.computeIfAbsent(key, fresh));
          part.forEachRemaining(chunk -> picker.pick(chunk, taker));
          return built.entrySet().stream()
              .collect(Collectors.toMap(Map.Entry::getKey, one -> one.getValue().build()));
        };
    return chunks.summarize(ofTask, Merger.byKey(Profile::merge));
  }

  /** Picks some cells of a chunk, and hands each lot to a taker under a key. */
  public interface Picker<K> extends Serializable {
    void pick(Chunk chunk, BiConsumer<K, Cells> taker);
  }
}
