package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Refusal;
import java.net.URLDecoder;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes the login out of a PostgreSQL URL. Its driver prints a URL that it cannot parse to stderr,
 * password and all, and it cannot parse the {@code user:password@host} that psql takes.
 */
final class PostgresLogin {
  private static final String SCHEME = "jdbc:postgresql:";
  private static final Pattern BEFORE_HOST =
      Pattern.compile("^" + SCHEME + "//([^/:?\\[]*):(?!\\d+[/?,])([^?]*|.*)@");
  private static final Pattern PARAMETER =
      Pattern.compile("(?<=[?&;])((?:ssl)?password)=([^&]*)&?", Pattern.CASE_INSENSITIVE);

  private PostgresLogin() {}

  /** Moves the login from the option that holds the URL into options of its own. */
  static void moveOut(Map<String, String> options) {
    String url = options.getOrDefault(Database.URL, "");
    if (!url.startsWith(SCHEME)) {
      return;
    }
    Matcher login = BEFORE_HOST.matcher(url);
    if (login.find()) {
      // Only among parameters is a plus a space.
      options.put("user", decoded(login.group(1).replace("+", "%2B")));
      options.put("password", decoded(login.group(2).replace("+", "%2B")));
      url = SCHEME + "//" + url.substring(login.end());
    }
    Matcher parameters = PARAMETER.matcher(url);
    parameters.results().forEach(one -> options.put(one.group(1), decoded(one.group(2))));
    options.put(Database.URL, parameters.replaceAll(""));
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException quotesTheText) {
      throw new Refusal(
          "The login in the jdbc: URL has a % that starts no escape. Write it as %25.");
    }
  }
}
