package dev.drover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A master and two workers on loopback. */
final class Standalone implements AutoCloseable {

  private final Installation spark;
  private final String master;
  private final List<Launch> daemons = new ArrayList<>();

  Standalone(Installation spark) throws IOException {
    this.spark = spark;
    this.master = "spark://127.0.0.1:" + Launch.freePort();
  }

  String master() {
    return master;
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
            spark.home(),
            spark.environment(),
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
    return spark.drover(List.of(arguments), "--master", master);
  }

  @Override
  public void close() {
    daemons.forEach(Launch::close);
  }
}
