package io.stpm.input.source;

import io.stpm.core.Notes;
import java.util.List;

/** Lets tests with no Spark name columns as the readers of files do. */
public final class Headers {
  private Headers() {}

  public static List<String> names(List<String> header, String file, Notes notes) {
    ColumnNames names = new ColumnNames();
    names.add(header, file, notes);
    return names.all();
  }
}
