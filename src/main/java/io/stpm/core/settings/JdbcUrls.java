package io.stpm.core.settings;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the passwords in JDBC URLs, whose syntax each driver makes up for itself. */
public final class JdbcUrls {
  private static final String SCHEME = "jdbc:";
  private static final String SECRET_NAME =
      "[\\w.-]*(?:(?:" + Secrets.WORDS + "|passcode|passphrase)\\w*|key)\\s*=";

  /** In each, the one group is the secret. Where its end is in doubt, it takes too much. */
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
    return Matcher.quoteReplacement(
        new StringBuilder(found.group())
            .replace(found.start(1) - found.start(), found.end(1) - found.start(), Secrets.HIDDEN)
            .toString());
  }

  static List<String> secretsIn(String url) {
    return PLACES.stream()
        .flatMap(place -> place.matcher(url).results())
        .map(found -> found.group(1))
        .toList();
  }
}
