package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.stpm.core.Refusal;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Asks juniversalchardet for a text's encoding. */
final class Encodings {
  /**
   * The usual superset of some encodings. The detector sees only a file's start, and the rest may
   * need what the superset adds.
   */
  private static final Map<String, String> SUPERSETS =
      Map.of("US-ASCII", "UTF-8", "SHIFT_JIS", "windows-31j", "EUC-KR", "x-windows-949");

  /**
   * The sign of a script other than Latin, which fills words with high bytes. Without that sign the
   * detector is not trusted: it takes the two high bytes of "Größe" for Greek.
   */
  private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\x80-\\xFF]{3}|\\e");

  private static final String WESTERN = "windows-1252";

  private Encodings() {}

  /**
   * The name of a text's charset, which is the commonest code page where the detector knows none.
   * Binary files are refused.
   */
  static String of(FileStart head) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(head.bytes());
    detector.dataEnd();
    Matcher otherScript = OTHER_SCRIPT.matcher(new String(head.bytes(), ISO_8859_1));
    String detected = Objects.toString(detector.getDetectedCharset(), WESTERN);
    String name = SUPERSETS.getOrDefault(detected, detected);
    boolean trusted = (name.startsWith("UTF") || otherScript.find()) && Charset.isSupported(name);
    Charset charset = Charset.forName(trusted ? name : WESTERN);
    if (new String(head.bytes(), charset).indexOf('\0') >= 0) {
      throw Refusal.of(
          "%s is not text. Give CSV or other delimited text, a workbook, JSON, Parquet or ORC, or"
              + " name a --source or an --encoding, such as UTF-16LE.",
          head.name());
    }
    return charset.name();
  }

  static Refusal notValid(String file, long line, String encoding) {
    String fix = "Name its encoding with --encoding, such as windows-1252, or save it as UTF-8.";
    return Refusal.of("%s, line %d, is not valid %s. %s", file, line, encoding, fix);
  }
}
