package io.stpm.core.settings;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps passwords out of what stpm prints and writes. */
public final class Secrets implements Serializable {
  private static final long serialVersionUID = 1;

  static final String HIDDEN = "***";
  static final String WORDS = "password|passwd|pwd|secret|token|credential";

  /**
   * A password before a host, as in //me:secret@host, but not in //host:1433;user=me@example.com.
   */
  private static final String BEFORE_HOST = "(//[^/:@\\s]*:)(?!\\d+;\\w+=)[^/@\\s]*@";

  /**
   * A secret parameter, as in token=secret, but not in a switch such as
   * allowPublicKeyRetrieval=true.
   */
  private static final String PARAMETER =
      "(?i)((?:" + WORDS + "|[?&;]\\w*key|[?&;]sig)\\w*=)(?!(?:true|false)(?![^&;\\s]))[^&;\\s']*";

  /** The secrets, longest first, since one may hold another. */
  private final List<String> known;

  private Secrets(Stream<String> known) {
    Comparator<String> longestFirst = Comparator.comparingInt(secret -> -secret.length());
    this.known = known.filter(secret -> !secret.isEmpty()).sorted(longestFirst).toList();
  }

  /** The source options that may be secret, and the passwords of JDBC URLs in them or the words. */
  public static Secrets of(Settings settings, List<String> words) {
    List<Map.Entry<String, String>> given = new ArrayList<>(settings.all(Options.SOURCE_OPTION));
    given.removeIf(option -> !option.getKey().matches("(?i).*(" + WORDS + "|key|ur[li]).*"));
    List<String> options = given.stream().map(Map.Entry::getValue).toList();
    Stream<String> texts = Stream.concat(options.stream(), words.stream());
    return new Secrets(Stream.concat(options.stream(), texts.flatMap(Secrets::inJdbcUrl)));
  }

  /** The secrets in the texts of the source options, and in the words. */
  public static Secrets of(List<String> sourceOptions, List<String> words) {
    return of(Settings.NONE.withText(Options.SOURCE_OPTION, sourceOptions), words);
  }

  /** The URL may follow the name of a flag. */
  private static Stream<String> inJdbcUrl(String word) {
    int start = word.toLowerCase(Locale.ROOT).indexOf("jdbc:");
    return start < 0 ? Stream.empty() : JdbcUrls.secretsIn(word.substring(start)).stream();
  }

  /** Whether a source option, written as NAME=VALUE, is named like a password. */
  public static boolean isPassword(String option) {
    return option.matches("(?is)[^=]*(" + WORDS + ")[^=]*=.*");
  }

  /** Whether a recorded path has lost a part, which as a glob would match other files. */
  public static boolean isHidden(String path) {
    return path.contains(HIDDEN);
  }

  public static String hide(String text, Settings settings) {
    return of(settings, List.of()).hide(text);
  }

  /** Hides the known secrets, and any other password that is written into a URL. */
  public String hide(String text) {
    String safe = text;
    for (String secret : known) {
      safe = safe.replaceAll(asWholeWord(secret), HIDDEN);
    }
    return safe.replaceAll(BEFORE_HOST, "$1" + HIDDEN + "@").replaceAll(PARAMETER, "$1" + HIDDEN);
  }

  /**
   * A secret of letters matches only a whole word, or else "jdbc:***ql" would give the password
   * "postgres" away.
   */
  private static String asWholeWord(String secret) {
    boolean isWord = secret.chars().allMatch(Character::isLetter);
    return isWord ? "(?<!\\p{L})" + secret + "(?!\\p{L})" : Pattern.quote(secret);
  }
}
