package io.stpm.input.table;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.config.DecimalMark;
import io.stpm.config.Names;
import io.stpm.config.Option;
import io.stpm.input.cell.Lexicon;
import io.stpm.input.cell.Missing;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.Profile.Kind;
import io.stpm.input.cell.ProfileBuilder;
import io.stpm.model.Refusal;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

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

  /** What some parts hold; {@code sizes} has each part's number, rows and lines in turn. */
  @DefaultSerializer(RecordSerializer.class)
  public record Survey(List<Profile> profiles, long[] sizes, List<String> remarks)
      implements Serializable {
    static Survey of(Iterator<Chunk> chunks, int columns, Missing missing) {
      ProfileBuilder[] builders = new ProfileBuilder[columns];
      Arrays.setAll(builders, column -> new ProfileBuilder(missing, Profile.FEW_TEXTS));
      Map<Integer, long[]> sizes = new HashMap<>();
      List<String> remarks = List.of();
      while (chunks.hasNext()) {
        Chunk chunk = chunks.next();
        for (int column = 0; column < columns; column++) {
          chunk.column(column).addTo(builders[column]);
        }
        remarks = first(remarks, chunk.remarks());
        sizes.put(
            chunk.part(),
            new long[] {chunk.part(), chunk.firstRow() + chunk.rows(), chunk.linesRead()});
      }
      return new Survey(
          Arrays.stream(builders).map(ProfileBuilder::build).toList(),
          sizes.values().stream().flatMapToLong(Arrays::stream).toArray(),
          remarks);
    }

    private static List<String> first(List<String> remarks, List<String> others) {
      return Stream.concat(remarks.stream(), others.stream())
          .distinct()
          .sorted()
          .limit(MOST_REMARKS)
          .toList();
    }

    Survey merge(Survey other) {
      return new Survey(
          IntStream.range(0, profiles.size())
              .mapToObj(i -> profiles.get(i).merge(other.profiles.get(i)))
              .toList(),
          LongStream.concat(Arrays.stream(sizes), Arrays.stream(other.sizes)).toArray(),
          first(remarks, other.remarks));
    }
  }

  public static Table survey(Origin origin, Chunks chunks, Missing missing) {
    List<String> sources = origin.sources();
    int width = origin.columns().size();
    int parts = sources.size();
    Survey survey =
        parts == 0
            ? Survey.of(Collections.emptyIterator(), width, missing)
            : chunks.summarize(part -> Survey.of(part, width, missing), Survey::merge);
    long[] rows = new long[parts + 1];
    long[] lines = new long[parts + 1];
    for (int i = 0; i < survey.sizes.length; i += 3) {
      rows[(int) survey.sizes[i] + 1] = survey.sizes[i + 1];
      lines[(int) survey.sizes[i] + 1] = survey.sizes[i + 2];
    }
    List<String> named = new ArrayList<>(sources);
    for (int part = 0; part < parts; part++) {
      if (sources.get(part).isEmpty()) {
        named.set(part, named.get(part - 1));
      } else {
        lines[part] = 0;
      }
      rows[part + 1] += rows[part];
      lines[part + 1] += lines[part];
    }
    if (rows[parts] == 0) {
      throw new Refusal(origin.name() + " has a header but no rows. Give a table with readings.");
    }
    return new Table(
        origin,
        chunks,
        rows[parts],
        IntStream.range(0, width)
            .mapToObj(index -> new Column(index, origin, survey.profiles.get(index), chunks))
            .toList(),
        new Places(named, lines, rows),
        survey.remarks);
  }

  /** The table that takes this one's place. */
  public Table rewritten(Origin other, Chunks.Rewriter rewriter, Missing missing) {
    Table table = survey(other, chunks.rewritten(rewriter), missing);
    chunks.release();
    return table;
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

  /** Empty for a negative index. */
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

  /** The columns whose names say one of these. */
  public Stream<Column> named(Lexicon... meanings) {
    return columns.stream().filter(column -> column.isNamed(meanings));
  }

  /**
   * The {@linkplain Profile#extremes extremes} of some columns under their decimal marks. A profile
   * takes 1,234 for a thousand, so a pass measures those again in which that is wrong.
   */
  public List<double[]> extremes(List<Column> some, Function<Column, DecimalMark> marks) {
    int[] doubtful =
        some.stream()
            .filter(one -> one.profile().count(Kind.EITHER_COMMA, Kind.EITHER_POINT) > 0)
            .filter(one -> marks.apply(one) == DecimalMark.COMMA)
            .mapToInt(Column::index)
            .toArray();
    Chunks.Rewriter asNumbers =
        chunk -> List.of(chunk.with(withDecimalCommas(chunk, doubtful))).iterator();
    Map<Integer, Profile> measured = new HashMap<>();
    if (doubtful.length > 0) {
      Survey survey =
          chunks.summarize(
              part -> Survey.of(asNumbers.ofParts(part), doubtful.length, Missing.USUAL),
              Survey::merge);
      IntStream.range(0, doubtful.length)
          .forEach(i -> measured.put(doubtful[i], survey.profiles.get(i)));
    }
    return some.stream()
        .map(one -> measured.getOrDefault(one.index(), one.profile()).extremes())
        .toList();
  }

  private static List<Cells> withDecimalCommas(Chunk chunk, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(column -> chunk.column(column).numbers(DecimalMark.COMMA))
        .<Cells>map(numbers -> new NumberCells(numbers, new long[0]))
        .toList();
  }
}
