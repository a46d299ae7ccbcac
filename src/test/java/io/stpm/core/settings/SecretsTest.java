package io.stpm.core.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          jdbc:postgresql://h/d?user=me&password=%s&ssl=true         | a b;c'd@e
          jdbc:postgresql://h:5432/d?sslpassword=%s                  | a=b
          jdbc:postgresql://me:%s@h:5432/d?ApplicationName=a@b       | p@ss/w:rd
          jdbc:mysql://me@corp:%s@h/d                                | wh?y;not
          jdbc:mysql://(host=h,user=me,password=%s                   | abc)/d
          jdbc:sqlserver://h:1433;user=me;password=%s;encrypt=true   | {a;b}}c d}
          jdbc:sqlserver://h;trustStorePassword = %s;encrypt=true    | a&b
          jdbc:h2:mem:d;USER=me;PASSWORD=%s                          | a b
          jdbc:oracle:thin:me/%s@//h:1521/d                          | tiger
          jdbc:oracle:thin:me/%s@h:1521:d                            | "ti@ger"
          jdbc:db2://h:50000/d:password=%s;user=me;                  | abc
          jdbc:teradata://h/PASSWORD=%s                              | abc
          jdbc:databricks://h:443;UID=token;PWD=%s                   | dapi123
          jdbc:snowflake://h/?private_key_file_pwd=%s&db=d           | abc
          jdbc:trino://h:443?accessToken=%s                          | a.b.c
          """)
  void aPasswordIsFoundInEachFormOfUrl(String form, String password) {
    String url = form.replace("%s", password);

    assertThat(JdbcUrls.hidden(url)).isEqualTo(form.replace("%s", "***"));
    assertThat(Secrets.of(Settings.NONE, List.of(url)).hide("It said " + password + " twice"))
        .isEqualTo("It said *** twice");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://h:5432/d?user=me@example.com",
        "jdbc:postgresql://[::1]:5432/d?user=me@example.com",
        "jdbc:mysql://h/d?allowPublicKeyRetrieval=true",
        "jdbc:sqlserver://h:1433;user=me@example.com",
        "jdbc:oracle:thin:@//h:1521/d"
      })
  void aUrlWithNoPasswordIsRecordedWhole(String url) {
    assertThat(Secrets.hide(JdbcUrls.hidden(url), Settings.NONE)).isEqualTo(url);
  }

  @Test
  void aPasswordIsNotGivenAwayByAWordThatHoldsIt() {
    Settings settings = Settings.NONE.withText(Options.SOURCE_OPTION, List.of("password=postgres"));

    assertThat(Secrets.hide("jdbc:postgresql://h/d refused postgres", settings))
        .isEqualTo("jdbc:postgresql://h/d refused ***");
  }
}
