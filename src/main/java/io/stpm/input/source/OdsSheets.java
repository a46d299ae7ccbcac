package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.miachm.sods.OdsOptionParameters;
import com.github.miachm.sods.OfficeCurrency;
import com.github.miachm.sods.OfficePercentage;
import com.github.miachm.sods.Range;
import com.github.miachm.sods.SpreadSheet;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The sheets of an .ods file, through SODS. */
final class OdsSheets {
  static final String CONTENT = "content.xml";

  /**
   * What SODS reads wrong without a word: it gives a merged cell's value to blank cells beside it,
   * takes 1e-05 and 1E+20 for 1, and takes the 0 that lies under a formula's error for a value.
   */
  private static final Pattern MISREAD =
      Pattern.compile(
          "-spanned=\"(?!1\")|office:value=\"(?:[-.\\d]+(?:e|E\\+)|0\"[^<]*<text:p>(?:#[A-Z]|Err:))");

  /** The start of a row or of a cell with a value, and how often it is repeated. */
  private static final Pattern REPEATED =
      Pattern.compile("<table:table-(row|cell(?=[^>]*value-type))(?:[^>]*?-repeated=\"(\\d+)\")?");

  /**
   * The most values of a file. SODS holds one in about 200 bytes, so these fit in a heap of 1 GB.
   */
  private static final double MOST_VALUES = 2e6;

  /**
   * The most rows times cells. SODS passes over all earlier rows for each cell, and 10 billion such
   * steps take a minute.
   */
  private static final double MOST_STEPS = 5e10;

  private OdsSheets() {}

  /**
   * Refuses too many repeats. SODS expands them as it reads, so a file of a few bytes could keep it
   * busy for hours.
   */
  private static void checkRepeats(Scanner content) {
    double rows = 1;
    double values = 0;
    for (MatchResult part : (Iterable<MatchResult>) content.findAll(REPEATED)::iterator) {
      double times = part.group(2) == null ? 1 : Double.parseDouble(part.group(2));
      if (part.group(1).equals("row")) {
        rows = times;
      } else {
        values += rows * times;
        checkSize(values > MOST_VALUES || rows * values > MOST_STEPS);
      }
    }
  }

  private static void checkSize(boolean tooLarge) {
    if (tooLarge) {
      throw new Sheet.Unsupported("has more cells than are read from .ods");
    }
  }

  static List<Sheet> of(ZipFile zip, InputStream file) throws IOException {
    try (Scanner content = new Scanner(zip.getInputStream(zip.getEntry(CONTENT)), UTF_8);
        Scanner again = new Scanner(zip.getInputStream(zip.getEntry(CONTENT)), UTF_8)) {
      checkRepeats(again);
      if (content.findWithinHorizon(MISREAD, 0) != null) {
        throw new Sheet.Unsupported(
            "has merged cells, exponents or errors, which are not read from .ods");
      }
    }
    OdsOptionParameters options = new OdsOptionParameters();
    options.setLoadImages(false);
    options.setLoadGraphs(false);
    options.getLogger().setLevel(Level.OFF);
    Function<com.github.miachm.sods.Sheet, Sheet> sheet =
        one -> new Sheet(one.getName(), !one.isHidden(), () -> grid(one.getDataRange()));
    return new SpreadSheet(file, options).getSheets().stream().map(sheet).toList();
  }

  private static Grid grid(Range all) {
    double cells = (double) all.getNumRows() * all.getNumColumns();
    checkSize(cells > Grid.MOST_CELLS || cells * all.getNumRows() > MOST_STEPS);
    Object[][] values = all.getValues();
    Grid grid = new Grid();
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < values[row].length; column++) {
        grid.set(row, column, cell(values[row][column]));
      }
    }
    return grid;
  }

  private static Cell cell(@Nullable Object value) {
    if (value instanceof OfficeCurrency money) {
      return cell(money.getValue());
    } else if (value instanceof OfficePercentage share) {
      return cell(share.getValue());
    } else if (value instanceof Double number) {
      return Cell.of(number, CellFormat.GENERAL, false);
    } else if (value instanceof Duration time) {
      double days = (double) time.toMillis() / Cell.MILLIS_OF_A_DAY;
      return Cell.of(days, CellFormat.parse(days >= 0 && days <= 1 ? "h:mm" : "[h]:mm"), false);
    }
    return Cell.of(Objects.toString(value, ""));
  }
}
