package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A Spark installation made of Maven's jars. */
record Installation(Path home, Map<String, String> environment) {
  /** Does what Spark's own script does: asks the launcher library for the command, and runs it. */
  private static final String SPARK_SUBMIT =
      """
      #!/usr/bin/env bash
      mapfile -d '' -t words < <(java -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
        org.apache.spark.deploy.SparkSubmit "$@")
      exec "${words[1]##[[:space:]]}" "${words[@]:2}"
      """;

  /** Returns Spark 4: the embedded jars, and those for YARN and Kubernetes. */
  static Installation spark4(Path home) throws Exception {
    Path jars = Files.createDirectories(home.resolve("jars"));
    Set<String> libraries = new HashSet<>();
    for (Path folder : List.of(Launch.BUILD.resolve("spark/jars"), jars("spark4"))) {
      Set<String> earlier = Set.copyOf(libraries);
      for (String name : folder.toFile().list()) {
        String library = name.replaceFirst("-\\d.*", "");
        libraries.add(library);
        if (!earlier.contains(library)) {
          Files.createSymbolicLink(jars.resolve(name), folder.resolve(name));
        }
      }
    }
    return of(home, "2.13");
  }

  static Installation spark35(Path home) throws Exception {
    Files.createSymbolicLink(home.resolve("jars"), jars("spark35"));
    return of(home, "2.12");
  }

  private static Installation of(Path home, String scalaVersion) throws IOException {
    Path script =
        Files.writeString(
            Files.createDirectory(home.resolve("bin")).resolve("spark-submit"), SPARK_SUBMIT);
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    Files.createDirectory(home.resolve("conf"));
    return new Installation(
        home,
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            scalaVersion,
            "SPARK_LOCAL_IP",
            "127.0.0.1"));
  }

  /**
   * Has Maven fetch the jars of one of the projects in the tests' resources, and returns their
   * folder.
   */
  static Path jars(String project) throws Exception {
    Path source = Launch.BUILD.resolve("test-classes/installations/" + project);
    Path folder = Files.createDirectories(Launch.BUILD.resolve("installations")).resolve(project);
    String description = Files.readString(source.resolve("pom.xml"));
    Path fetched = folder.resolveSibling(project + ".xml");
    if (!Files.exists(fetched) || !Files.readString(fetched).equals(description)) {
      Run maven =
          new Launch(
                  source,
                  Map.of(),
                  "mvn -B -q dependency:copy-dependencies -DoutputDirectory=../../../installations/"
                      + project)
              .finish();
      assertThat(maven.code()).as(maven.out()).isZero();
      Files.writeString(fetched, description);
    }
    return folder;
  }

  /** Writes the site's properties. */
  void configure(String properties) throws IOException {
    Files.writeString(home.resolve("conf/spark-defaults.conf"), properties);
  }

  /** Returns this installation with one more variable. */
  Installation with(String variable, Object value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value.toString());
    return new Installation(home, more);
  }

  /** Starts a command in the checkout. */
  Launch start(Object... command) throws IOException {
    return new Launch(Launch.ROOT, environment, command);
  }

  /** Runs a command through the launcher, and so through this spark-submit. */
  Run drover(Object... arguments) throws Exception {
    return start(Launch.LAUNCHER, List.of(arguments)).finish();
  }
}
