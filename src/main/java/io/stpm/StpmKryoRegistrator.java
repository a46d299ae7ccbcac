package io.stpm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.esotericsoftware.kryo.Kryo;
import io.stpm.core.Lazily;
import io.stpm.core.wire.RecordSerializer;
import java.io.IOException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Registers all that stpm shuffles, broadcasts or collects. Name this class in {@code
 * spark.kryo.registrator} if your session sets {@code spark.kryo.registrationRequired}. Other
 * sessions do not need it.
 */
public final class StpmKryoRegistrator implements KryoRegistrator {
  /** Finding the records reads every class of stpm, so it is done once, and only on demand. */
  private static final Supplier<List<Class<?>>> RECORDS =
      Lazily.once(() -> Failable.get(StpmKryoRegistrator::findRecords));

  /** Spark makes a registrator by its name. */
  public StpmKryoRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(Object[].class);
    kryo.register(int[].class);
    if (kryo.isRegistrationRequired()) {
      RECORDS.get().forEach(kryo::register);
    }
  }

  private static List<Class<?>> findRecords() throws Exception {
    URL location = StpmKryoRegistrator.class.getProtectionDomain().getCodeSource().getLocation();
    Path home = Path.of(location.toURI());
    if (Files.isDirectory(home)) {
      return recordsUnder(home);
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return recordsUnder(jar.getPath("/"));
    }
  }

  /**
   * The classes that name {@link RecordSerializer}, sorted so that every JVM gives them the same
   * ids. The bundled libraries are skipped, and no other class is loaded.
   */
  private static List<Class<?>> recordsUnder(Path root) throws IOException, ClassNotFoundException {
    String mention = "L" + RecordSerializer.class.getName().replace('.', '/') + ";";
    List<Class<?>> records = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root.resolve("io/stpm"))) {
      for (Path file : files.sorted().toList()) {
        String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
        if (name.matches("io\\.stpm\\.(?!shaded\\.|wb\\.).*\\.class")
            && Files.readString(file, ISO_8859_1).contains(mention)) {
          records.add(Class.forName(name.substring(0, name.lastIndexOf('.'))));
        }
      }
    }
    return records;
  }
}
