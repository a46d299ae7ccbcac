package io.stpm.core.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileChannelViewTest {
  @Test
  void aFileIsReadInAnyOrder(@TempDir Path scratch) throws IOException {
    Storage storage = Storage.of(new Configuration(false));
    org.apache.hadoop.fs.Path file =
        storage.qualify(Run.write(scratch, "f", "0123456789").toString());
    ByteBuffer read = ByteBuffer.allocate(5);

    try (SeekableByteChannel channel =
        new FileChannelView(storage.fileSystem(file).open(file), 10)) {
      assertThat(channel.position(8).read(read)).isEqualTo(2);
      assertThat(channel.position(99).read(read)).isEqualTo(-1);
      assertThat(channel.position(1).read(read)).isEqualTo(3);
      assertThat(channel.position()).isEqualTo(4);
      assertThatThrownBy(() -> channel.position(-1)).hasMessageContaining("before its own start");
    }
    assertThat(read.array()).asString(UTF_8).isEqualTo("89123");
  }
}
