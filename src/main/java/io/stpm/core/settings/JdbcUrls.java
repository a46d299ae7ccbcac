package io.stpm.core.settings;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the passwords in JDBC URLs, whose syntax each driver makes up for itself. */
public final class JdbcUrls {
  private static final String SCHEME = "jdbc:";
  private static final String SECRET_NAME =
      "[\\w.-]*(?:(?:" + Secrets.WORDS + "|passcode|passphrase)\\w*|key)\\s*=";

  /** Patterns whose one group is a secret. Where its end is in doubt, the group takes too much. */
  private static final List<Pattern> PLACES =
      List.of(
          // //me:secret@host, but not //host:5432/db?user=me@example.com
          place("^[^/]*//[^/:?;\\[]*:(?!\\d+[/;?,:])([^?;]*|.*)@"),
          // oracle:thin:me/secret@host
          place("^jdbc:oracle:\\w+:[^/@]*/(.+)@"),
          // ?password=secret&ssl=true
          place("[?&]" + SECRET_NAME + "([^&]+)"),
          // ;password=secret;, which may be in braces or quotes, and may follow other marks
          place("[;:,(/]\\s*" + SECRET_NAME + "\\s*(\\{(?:[^}]|}})*}|\"[^\"]*\"|'[^']*'|[^;]+)"));

  private JdbcUrls() {}

  private static Pattern place(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }

  public static boolean isOne(String input) {
    return input.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  /** The URL with a mark in place of each of its secrets. */
  public static String hidden(String url) {
    String safe = url;
    for (Pattern place : PLACES) {
      safe = place.matcher(safe).replaceAll(JdbcUrls::withoutSecret);
    }
    return safe;
  }

  private static String withoutSecret(MatchResult found) {
    String before = found.group().substring(0, found.start(1) - found.start());
    String after = found.group().substring(found.end(1) - found.start());
    return Matcher.quoteReplacement(before + Secrets.HIDDEN + after);
  }

  static List<String> secretsIn(String url) {
    Stream<MatchResult> found = PLACES.stream().flatMap(place -> place.matcher(url).results());
    return found.map(secret -> secret.group(1)).toList();
  }
}
