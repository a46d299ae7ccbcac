package io.stpm.input.plan;

import io.stpm.core.settings.Layout;
import io.stpm.input.table.Column;
import java.io.Serializable;
import java.util.Optional;

/**
 * Which columns tell series apart, and where the values are. A column is {@link #NONE} if there is
 * none.
 *
 * @param name in the long layouts, the column that names the series
 */
record Roles(Layout layout, int key, int name, int value) implements Serializable {
  static final int NONE = -1;

  static Roles wide(Optional<Column> key) {
    return new Roles(Layout.WIDE, key.map(Column::index).orElse(NONE), NONE, NONE);
  }

  /** Roles with this key, in a layout whose rows name their series. */
  Roles naming(Layout other, Column names, Column values) {
    return new Roles(other, key, names.index(), values.index());
  }

  boolean isWide() {
    return layout == Layout.WIDE;
  }
}
