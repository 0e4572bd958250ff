package dev.drover.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A Spark installation made of Maven's jars, with a master and two workers on loopback. */
final class Standalone implements AutoCloseable {
  /** Does what Spark's own script does: asks the launcher library for the command, and runs it. */
  private static final String SPARK_SUBMIT =
      """
      #!/usr/bin/env bash
      mapfile -d '' -t words < <(java -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
        org.apache.spark.deploy.SparkSubmit "$@")
      exec "${words[1]##[[:space:]]}" "${words[@]:2}"
      """;

  private final Path home;
  private final Map<String, String> environment;
  private final String master;
  private final List<Launch> daemons = new ArrayList<>();

  Standalone(Path home, Path jars, String scalaVersion) throws IOException {
    this.home = home;
    environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            scalaVersion,
            "SPARK_LOCAL_IP",
            "127.0.0.1");
    Files.createSymbolicLink(home.resolve("jars"), jars);
    Path script =
        Files.writeString(
            Files.createDirectory(home.resolve("bin")).resolve("spark-submit"), SPARK_SUBMIT);
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      master = "spark://127.0.0.1:" + free.getLocalPort();
    }
  }

  void start() throws Exception {
    Launch leader =
        daemon("master.Master", "--port " + master.substring(master.lastIndexOf(':') + 1));
    leader.await(() -> leader.err().contains("ALIVE"));
    for (int i = 0; i < 2; i++) {
      daemon("worker.Worker", "--cores 1 --memory 1g --work-dir work" + i + " " + master);
    }
    leader.await(() -> leader.err().split("Registering worker").length > 2);
  }

  private Launch daemon(String name, String options) throws IOException {
    Launch daemon =
        new Launch(
            home,
            environment,
            "java -Xmx512m -XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false",
            Path.of("@" + Launch.ROOT.resolve("submit/jvm.options")),
            "-cp jars/* org.apache.spark.deploy." + name,
            "--host 127.0.0.1 --webui-port 0",
            options);
    daemons.add(daemon);
    return daemon;
  }

  /** Runs a command through the launcher, and so through this installation's spark-submit. */
  Run submit(Object... arguments) throws Exception {
    return new Launch(
            Launch.ROOT, environment, Launch.LAUNCHER, List.of(arguments), "--master", master)
        .finish();
  }

  @Override
  public void close() {
    daemons.forEach(Launch::close);
  }
}
