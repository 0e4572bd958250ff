package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the launcher asks of spark-submit, which here only prints its arguments. */
class SubmitIT {
  @TempDir Path home;
  private Installation spark;

  @BeforeEach
  void install() throws IOException {
    Path script =
        Files.writeString(
            Files.createDirectory(home.resolve("bin")).resolve("spark-submit"),
            "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    Files.createDirectory(home.resolve("conf"));
    spark = new Installation(home, Map.of("SPARK_HOME", home.toString()));
  }

  private static String last(String option, Installation spark) throws Exception {
    List<String> words = spark.drover("design --master yarn").succeeded().out().lines().toList();
    return words.contains(option) ? words.get(words.lastIndexOf(option) + 1) : "";
  }

  @Test
  void theHeapBecomesTheDriversMemory() throws Exception {
    Installation asked = spark.with("DROVER_OPTS", "-Xmx6g -Da=b");
    assertThat(last("--driver-memory", asked)).isEqualTo("6g");
    assertThat(last("--driver-java-options", asked)).endsWith("-Da=b").doesNotContain("-Xmx");
    assertThat(last("--driver-memory", spark)).matches("\\d{3,}m");
    assertThat(last("--driver-memory", spark.with("DROVER_SUBMIT_OPTS", "--driver-memory 3g")))
        .isEqualTo("3g");
    spark.configure("spark.driver.memory 2g\n");
    assertThat(last("--driver-memory", spark)).isEmpty();
  }

  @Test
  void theSitesOptionsAndJarsAreKept() throws Exception {
    spark.configure(
        "# spark.jars none\nspark.jars=site.jar\nspark.jars.ivy /ivy\n spark.driver.extraJavaOptions  -Da=1 \\\n  -Db=2\r\n");
    Path jar = Files.createFile(home.resolve("connector.jar"));
    assertThat(last("--driver-java-options", spark)).startsWith("-Da=1 -Db=2 --add-modules");
    assertThat(
            last(
                "--driver-java-options",
                spark.with("DROVER_SUBMIT_OPTS", "--conf spark.driver.extraJavaOptions=-Dc=3")))
        .startsWith("-Dc=3 --add-modules");
    assertThat(last("--jars", spark.with("DROVER_JARS", home))).isEqualTo("site.jar," + jar);
    spark.with("DROVER_JARS", home.resolve("conf")).drover("--help").refused("DROVER_JARS");
  }

  @Test
  void theReceiptIsWithinAFolderOfResultsAndAReaderThatCannotStartIsNoFailure() throws Exception {
    // These jars lack Hadoop's.
    Files.createDirectory(home.resolve("jars"));
    Installation cluster = spark.with("DROVER_SUBMIT_OPTS", "--deploy-mode cluster");

    assertThat(
            cluster
                .drover("campaign a.conf --master yarn --out", home.resolve("team"))
                .succeeded()
                .err())
        .contains(
            "spark.drover.receipt=" + home.resolve("team/.drover-receipt"), "only in its log");
    assertThat(
            cluster
                .drover("design --master yarn --out", home.resolve("next.csv"))
                .succeeded()
                .err())
        .contains("spark.drover.receipt=" + home.resolve(".drover-receipt"));
  }

  @Test
  void aUsersOwnLapackIsNotTurnedOff() throws Exception {
    assertThat(
            last(
                "--driver-java-options",
                spark.with("DROVER_OPTS", "-Ddev.ludovic.netlib.lapack.nativeLibPath=/lib.so")))
        .doesNotContain("allowNative");
  }

  @Test
  void aScriptYieldsToTheUsersOptionsAndTrustsNoSilentEnd() throws Exception {
    Run run =
        spark
            .with("DROVER_SUBMIT_OPTS", "--executor-memory 9g")
            .start("submit/standalone.sh spark://127.0.0.1:1", home.resolve("absent"))
            .finish();
    assertThat(run.out().lines()).containsSubsequence("2g", "--executor-memory", "9g");
    assertThat(run.code()).as("a folder that status cannot read").isZero();
    assertThat(run.err()).contains(home.resolve("absent").toString());

    Run silent =
        spark
            .with("DROVER_SUBMIT_OPTS", "--deploy-mode cluster")
            .drover("design --master spark://127.0.0.1:1 --out", home.resolve("next.csv"));
    assertThat(silent.code()).isEqualTo(1);
    assertThat(silent.err()).contains("the driver has not said how it ended");
  }
}
