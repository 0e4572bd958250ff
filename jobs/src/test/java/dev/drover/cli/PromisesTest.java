package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the public surface to the listings in {@code src/test/resources/promises}. */
class PromisesTest {
  private static void assertListed(String name, List<String> actual) throws IOException {
    Path now = Files.createDirectories(Launch.BUILD.resolve("promises")).resolve(name);
    Files.write(now, actual);
    List<String> promised = Files.readAllLines(Path.of("src/test/resources/promises", name));

    assertThat(promised.stream().filter(line -> !actual.contains(line)))
        .as("promised in %s, and gone: users' programs would break", name)
        .isEmpty();
    assertThat(actual.stream().filter(line -> !promised.contains(line)))
        .as("new: hide it, or promise it by copying %s over the listing", now)
        .isEmpty();
  }

  @Test
  void thePublicClassesAreThoseListed() throws IOException {
    assertListed("classes.txt", PublicSurface.classes());
  }

  @Test
  void noPublicSignatureNamesAnInternalType() throws IOException {
    assertThat(PublicSurface.classes()).isNotEmpty().noneMatch(line -> line.contains("internal."));
  }

  @Test
  void theCommandsAndOptionsAreThoseListed() throws IOException {
    assertListed("options.txt", PublicSurface.options());
  }

  @Test
  void theConfigurationKeysAreThoseListed() throws IOException {
    assertListed("keys.txt", PublicSurface.keys());
  }
}
