package dev.drover.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths mean what the user typed, and a write is all or nothing. */
class LocationTest {
  @TempDir Path folder;

  private Location at(String name) {
    return Location.of(folder + "/" + name);
  }

  private List<String> listing() {
    return Location.of(folder.toString()).children().stream().map(Location::name).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "12:30.csv", "50%25", "[a]*{b}?", "a#b", "a\\b"})
  void takesLocalNamesLiterally(String name) {
    Location file = Location.of(folder.toString()).child(name);
    file.writeText("é");
    assertThat(folder.resolve(name)).usingCharset(UTF_8).hasContent("é");
    assertThat(file).isEqualTo(at(name)).hasToString(folder + "/" + name);
    assertThat(Fixtures.copy(file, Location.class).readText()).isEqualTo("é");
    assertThat(file.length()).isEqualTo(2);
    assertThat(listing()).containsExactly(name);
    assertThat(Location.of(name).localPath()).isEqualTo(Path.of(name).toAbsolutePath());
    file.delete();
    assertThat(file.exists()).isFalse();
  }

  @Test
  void readsFileUris() {
    assertThat(Location.of("file://" + folder).localPath()).isEqualTo(folder);
    assertThat(Location.of("file:" + folder).isFolder()).isTrue();
  }

  @Test
  void keepsTheOldFileWhenAWriteFails() {
    at("t").writeText("old");
    Location.Content failing =
        out -> {
          out.write("new".repeat(100_000));
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> at("t").write(failing))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage(folder + "/t: cannot be written: disk full");
    assertThat(at("t").readText()).isEqualTo("old");
    assertThat(listing()).containsExactly("t");
  }

  @Test
  void writesThroughLinksAndKeepsPermissions() throws IOException {
    Path real = folder.resolve("deep/er/real");
    Files.createSymbolicLink(folder.resolve("link"), real);
    assertThat(at("link").sameAs(at("deep/er/real"))).isTrue();
    at("link").writeText("one");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    at("link").writeText("two");
    assertThat(folder.resolve("link")).isSymbolicLink();
    assertThat(real).hasContent("two");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
    assertThat(at("link").sameAs(at("other"))).isFalse();

    Files.createSymbolicLink(folder.resolve("short"), real.getParent());
    assertThat(at("short/../er/real").readText()).isEqualTo("two");
  }

  @Test
  @Timeout(20)
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void readsAndWritesPipes() throws Exception {
    new ProcessBuilder("mkfifo", folder + "/pipe").start().waitFor();
    Location pipe = at("pipe");
    pipe.checkWritable();
    assertThatThrownBy(() -> TableFiles.of(pipe)).hasMessageContaining("is a pipe");
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(() -> pipe.writeText("x,y\n" + "1,2\n".repeat(50_000)));
    assertThat(Table.read(pipe).rowCount()).isEqualTo(50_000);
    writing.get();
  }

  @Test
  void checksATargetWithoutLeavingAnything() {
    at("new/folder/t").checkWritable();
    assertThat(listing()).isEmpty();
    at("folder").makeFolder();
    at("file").writeText("");
    assertRefused(() -> at("folder").checkWritable(), "folder: is a folder");
    assertRefused(() -> at("file/t").checkWritable(), "file is a file, not a folder");
    assertRefused(() -> at("file/t").writeText(""), "file is a file, not a folder");
    assertRefused(() -> at("file").makeFolder(), "file: is a file");
    assertRefused(() -> at("missing").readText(), "missing: no such file");
    assertRefused(() -> at("folder").readText(), "folder: is a folder");
    assertThat(at("missing").children()).isEmpty();
  }

  @Test
  void usesTheGivenConfigurationForOtherSchemes() {
    Configuration configuration = new Configuration(false);
    configuration.setClass("fs.mock.impl", MockFileSystem.class, FileSystem.class);
    Location.useConfiguration(configuration);
    try {
      Location file = Location.of("mock://" + folder).child("a").child("t.csv");
      file.checkWritable();
      file.writeText("old");
      file.writeText("x,y\n1,2\n");
      assertThat(file.isLocal()).isFalse();
      assertThat(Table.read(file).numbers(1)).containsExactly(2);
      assertThat(at("a").children()).containsExactly(at("a/t.csv"));
      assertRefused(
          () -> Location.of("nope:///t").exists(), "no file system is installed for nope");
    } finally {
      Location.useConfiguration(new Configuration());
    }
  }

  private static void assertRefused(Runnable action, String message) {
    assertThatThrownBy(action::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** The local disk under another scheme. */
  static final class MockFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("mock:///");
    }
  }
}
