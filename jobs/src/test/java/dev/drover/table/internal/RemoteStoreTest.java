package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drover.table.internal.file.Pending;
import dev.drover.table.internal.file.RemoteStore;
import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteStoreTest {
  @TempDir java.nio.file.Path folder;

  /** Local files as a bucket, in which the user may see only one prefix. */
  private static final class Bucket extends RawLocalFileSystem {
    private final String prefix;

    Bucket(String prefix) throws IOException {
      this.prefix = prefix;
      initialize(getUri(), new Configuration(false));
    }

    @Override
    public URI getUri() {
      return URI.create("oss:///");
    }

    @Override
    public boolean exists(Path path) throws IOException {
      if (!path.toUri().getPath().startsWith(prefix + "/")) {
        throw new AccessDeniedException(path.toString());
      }
      return super.exists(path);
    }
  }

  @Test
  void writingToAnObjectStoreLooksAtNothingAboveTheFile() throws IOException {
    try (Bucket bucket = new Bucket(folder.resolve("team/me").toString())) {
      RemoteStore store =
          new RemoteStore(bucket, new Path(folder.resolve("team/me/next.csv").toString()));
      store.checkWritable();
      try (Pending pending = store.replace()) {
        pending.stream().write('x');
        pending.finish().run();
        pending.publish().run();
      }
    }
    assertThat(folder.resolve("team/me/next.csv")).hasContent("x");
    assertThat(folder.resolve("team/me").toFile().list()).hasSize(1);
  }

  @Test
  void aMissingConnectorIsNamed() {
    assertThatThrownBy(() -> Location.of("s3a://bucket/runs.csv").exists())
        .hasMessageContainingAll("hadoop-aws-", "DROVER_JARS");
  }
}
