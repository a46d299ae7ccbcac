package io.stpm.mining.search;

/** The pairs of series between two tiles, the first not after the second, with their counts. */
record TilePair(SeriesTiles.Tile first, SeriesTiles.Tile second, Rows rows) {
  /** The counts of one series of the first tile at a time. */
  interface Rows {
    /**
     * Writes a row for each of its events and a column for each event of the second tile. Returns
     * on how many ticks it has each event.
     */
    long[] fill(int series, long[] table);
  }

  /**
   * Receives a series of the first tile, whose partners are the second tile's series from {@code
   * firstPartner} on. Both are counted within their tiles.
   */
  interface RowAction {
    void accept(int series, int firstPartner, MutualInformation information);
  }

  void forEach(RowAction action) {
    MutualInformation information = new MutualInformation(second.firstEvents());
    long[] table = new long[0];
    for (int series = 0; series < first.series(); series++) {
      int size = first.eventsOf(series) * second.events();
      table = table.length < size ? new long[size] : table;
      information.turnTo(table, rows.fill(series, table));
      action.accept(
          series, first.firstSeries() == second.firstSeries() ? series + 1 : 0, information);
    }
  }
}
