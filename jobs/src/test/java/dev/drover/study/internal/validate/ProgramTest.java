package dev.drover.study.internal.validate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a  b\tc ",
        "a 'b c' \"d e\"",
        "a'b'\"c\"d '' \"\"",
        "a\\ b \\' \\\\",
        "\"a\\\"b \\$ \\n \\\\\" 'x\\y'",
        "a \\\n b\\\nc",
        "--x='1 2' ';' é"
      })
  void splitsAsAShellDoes(String command) throws Exception {
    // The script is a file, since the locale may spoil an argument.
    Path script = Files.writeString(folder.resolve("words.sh"), "printf '<%s>' " + command);
    String expected =
        new String(
            new ProcessBuilder("sh", script.toString()).start().getInputStream().readAllBytes(),
            UTF_8);
    assertThat(
            Program.of("--simulator", command).words().stream()
                .map(word -> "<" + word + ">")
                .collect(Collectors.joining()))
        .isEqualTo(expected);
  }

  @Test
  void expandsNothingAndRefusesWhatNeedsAShell() {
    assertThat(Program.of("--model", "a $HOME `id` *").words())
        .containsExactly("a", "$HOME", "`id`", "*");
    assertThatThrownBy(() -> Program.of("--model", "a | b"))
        .hasMessageContaining("without a shell");
    assertThatThrownBy(() -> Program.of("--model", "a 'b"))
        .hasMessageContaining("' at character 3");
    assertThatThrownBy(() -> Program.of("--model", " ")).hasMessage("--model is empty");
  }

  @Test
  void aRelativePathMeansWhatItDidAndAWordStaysAWord() throws IOException {
    Files.createDirectories(folder.resolve("data"));
    Files.writeString(folder.resolve("data/a.txt"), "A");
    Files.writeString(
        folder.resolve("sim.sh"),
        "cat \"$1/a.txt\" \"${2#--in=}\"; echo \"$1 $3\"; echo done >\"$4\"; touch own");
    Path run = folder.resolve("elsewhere/run");
    Program program =
        new Program(
            "--simulator",
            List.of("sh", "sim.sh", "data", "--in=data/a.txt", "1.5", "data/new.log"),
            folder.toString());
    assertThat(new Invocation(program, "", 60).runIn(run)).isEmpty();
    assertThat(run.resolve(Invocation.OUTPUT)).hasContent("AAdata 1.5");
    assertThat(folder.resolve("data/new.log")).hasContent("done");
    assertThat(run.resolve("work").toFile().list()).containsExactly("own");
    assertThat(program.files()).containsOnlyKeys("sim.sh", "data/a.txt", "data/new.log");
  }
}
