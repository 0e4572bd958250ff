package dev.drover.cli;

import static java.util.stream.Collectors.joining;

import dev.drover.campaign.Experiment;
import dev.drover.points.Points;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** A folder that the manual's examples can take for a fresh clone in which Drover is built. */
final class ManualClone implements AutoCloseable {
  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final Map<String, String> ENVIRONMENT =
      Map.of("PATH", JDK + ":" + System.getenv("PATH"), "SPARK_LOCAL_IP", "127.0.0.1");

  private final Path folder;
  private final Path scratch;
  private final Launch drover;

  ManualClone(Path scratch) throws Exception {
    this.scratch = scratch;
    folder = Files.createDirectory(scratch.resolve("clone"));
    new Launch(scratch, Map.of(), "mkfifo request reply").finish().succeeded();
    // The tests' classes, without the plug-ins that their resources register.
    Path classes = Files.createDirectory(scratch.resolve("resident"));
    new Launch(classes, Map.of(), "cp -R", home(ManualClone.class).resolve("dev"), ".")
        .finish()
        .succeeded();
    drover = start(classes);
  }

  Path folder() {
    return folder;
  }

  /** Removes what earlier examples have left. */
  void reset() throws Exception {
    Path conf = Launch.ROOT.resolve("conf");
    bash("rm -rf ./*; cp -R '%s' conf; mkdir -p submit jobs/target/launcher".formatted(conf))
        .succeeded();
    Path launcher = folder.resolve("submit/drover");
    Files.writeString(launcher, ResidentDrover.launcher(scratch)).toFile().setExecutable(true);

    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            home(Experiment.class).toUri() + " " + home(Points.class).toUri());
    Path jar = folder.resolve("jobs/target/launcher/drover.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  /** Runs a script up to its first failure. */
  Run bash(String script) throws Exception {
    Path file = Files.writeString(scratch.resolve("script.sh"), script);
    return new Launch(folder, ENVIRONMENT, "bash -euo pipefail", file).finish();
  }

  /** Starts the resident JVM much as the launcher would, with Spark on loopback. */
  private Launch start(Path classes) throws IOException {
    return new Launch(
        folder,
        ENVIRONMENT,
        JDK.resolve("java"),
        Path.of("@" + Launch.ROOT.resolve("submit/jvm.options")),
        "-Xmx1g -XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions -XX:+DisplayVMOutputToStderr",
        // Most of the time goes to loading Spark.
        "-Xms512m -XX:MetaspaceSize=512m -XX:-BytecodeVerificationRemote",
        Path.of("-XX:CompilerDirectivesFile=" + Launch.ROOT.resolve("submit/compiler.json")),
        Path.of("-Dlog4j2.configurationFile=" + Launch.ROOT.resolve("conf/log4j2.properties")),
        "-Dspark.ui.enabled=false -Dspark.driver.host=127.0.0.1 -Dspark.sql.shuffle.partitions=2",
        "-cp",
        Path.of(classes + File.pathSeparator + classPath()),
        ResidentDrover.class.getName(),
        scratch);
  }

  /** Returns Drover and its libraries, without the tests. */
  static String classPath() {
    Path tests = home(ManualClone.class);
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> Path.of(entry).toAbsolutePath())
        .filter(entry -> !entry.equals(tests))
        .map(Path::toString)
        .collect(joining(File.pathSeparator));
  }

  private static Path home(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  @Override
  public void close() {
    drover.close();
  }
}
