package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Type;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The jar is compiled against the embedded Spark. Each class, field and method that stpm's own
 * classes name must also be there in the older Sparks, with their Scala, Hadoop and Jackson.
 */
@Tag("slow")
class LinkageTest {
  // The tags of a constant pool's entries, from the JVM specification, section 4.4.
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;

  @ParameterizedTest
  @ValueSource(strings = {"spark3", "spark40"})
  void allThatTheJarNamesIsThere(String spark) throws Exception {
    Path jar = Started.project("target/stpm.jar");
    List<URL> classPath = new ArrayList<>(List.of(jar.toUri().toURL()));
    for (File each : Started.jars(spark).toFile().listFiles()) {
      classPath.add(each.toURI().toURL());
    }
    Set<String> missing = new TreeSet<>();
    List<String> own;
    try (ZipFile zip = new ZipFile(jar.toFile());
        URLClassLoader loader =
            new URLClassLoader(
                classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      own =
          zip.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("io/stpm/(?!shaded/|wb/).*\\.class"))
              .toList();
      for (String name : own) {
        ClassReader file = new ClassReader(zip.getInputStream(zip.getEntry(name)));
        try {
          // Asking for a class's fields links it, which verifies its code against this Spark.
          assertThat(load(file.getClassName(), loader).getDeclaredFields()).isNotNull();
          unresolved(file, loader).forEach(member -> missing.add(name + " needs " + member));
        } catch (ClassNotFoundException | LinkageError e) {
          missing.add(name + ": " + e);
        }
      }
    }
    assertThat(own).contains("io/stpm/Stpm.class");
    assertThat(missing).isEmpty();
  }

  /** The fields and methods in a class's constant pool that the loader's classes lack. */
  private static List<String> unresolved(ClassReader file, ClassLoader loader)
      throws ClassNotFoundException {
    List<String> unresolved = new ArrayList<>();
    char[] buffer = new char[file.getMaxStringLength()];
    for (int item = 1; item < file.getItemCount(); item++) {
      int at = file.getItem(item);
      // The slot after a long or a double is empty.
      int tag = at == 0 ? 0 : file.readByte(at - 1);
      if (tag == CLASS) {
        load(file.readUTF8(at, buffer), loader);
      } else if (tag == FIELD || tag == METHOD || tag == INTERFACE_METHOD) {
        Class<?> owner = load(file.readClass(at, buffer), loader);
        int nameAndType = file.getItem(file.readUnsignedShort(at + 2));
        String member = file.readUTF8(nameAndType, buffer) + file.readUTF8(nameAndType + 2, buffer);
        boolean isOfTheJdk = owner.isArray() || owner.getModule().isNamed();
        boolean isBundled = owner.getName().matches("io\\.stpm\\.(shaded|wb)\\..*");
        boolean isSameKind = tag == FIELD || owner.isInterface() == (tag == INTERFACE_METHOD);
        if (!isOfTheJdk && !isBundled && !(isSameKind && members(owner).anyMatch(member::equals))) {
          unresolved.add(owner.getName() + "." + member);
        }
      }
    }
    return unresolved;
  }

  private static Class<?> load(String name, ClassLoader loader) throws ClassNotFoundException {
    return Class.forName(name.replace('/', '.'), false, loader);
  }

  /** The name and descriptor of each member that a type declares or inherits. */
  private static Stream<String> members(Class<?> type) {
    return Stream.concat(
        Stream.of(type.getDeclaredConstructors())
            .map(one -> "<init>" + Type.getConstructorDescriptor(one)),
        inheritable(type));
  }

  private static Stream<String> inheritable(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(
            Stream.ofNullable(type.isInterface() ? Object.class : type.getSuperclass()),
            Stream.of(type.getInterfaces()));
    return Stream.of(
            Stream.of(type.getDeclaredMethods())
                .map(one -> one.getName() + Type.getMethodDescriptor(one)),
            Stream.of(type.getDeclaredFields())
                .map(one -> one.getName() + one.getType().descriptorString()),
            parents.flatMap(LinkageTest::inheritable))
        .flatMap(some -> some);
  }
}
