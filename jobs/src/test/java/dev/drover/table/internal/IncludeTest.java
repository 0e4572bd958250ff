package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import dev.drover.table.internal.hocon.HoconFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncludeTest {
  @TempDir Path folder;

  private Config parse(String text) throws IOException {
    return HoconFile.parse(
        Location.of(Files.writeString(folder.resolve("main.conf"), text).toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"extra.conf\"",
        "file(\"extra.conf\")",
        "file(\"extra\")",
        "required(file(\"extra.conf\"))"
      })
  void aFileBesideItIsRead(String include) throws IOException {
    Files.writeString(folder.resolve("extra.conf"), "a = 1");
    assertThat(parse("include " + include).getInt("a")).isEqualTo(1);
  }

  @Test
  void soIsOneInTheWorkingDirectory() throws IOException {
    assertThat(parse("include file(\"src/test/resources/draws.conf\")").getInt("replications"))
        .isEqualTo(21);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file(\"absent.conf\")", "classpath(\"absent.conf\")"})
  void aMissingOneIsNamed(String include) {
    assertThatThrownBy(() -> parse("include " + include))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.conf");
  }

  @Test
  void nothingIsFetched() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "\"http://127.0.0.1:%s/a.conf\"".formatted(server.getLocalPort());
      for (String include : List.of("include url(" + address + ")", "include " + address)) {
        assertThatThrownBy(() -> parse(include)).hasMessageContaining("does not fetch");
        assertThatThrownBy(() -> HoconFile.parseOverride("a={" + include + "}"))
            .hasMessageContaining("does not fetch");
      }
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }
}
