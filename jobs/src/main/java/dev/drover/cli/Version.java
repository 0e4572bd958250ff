package dev.drover.cli;

import dev.drover.report.internal.Build;
import dev.drover.spark.internal.BackEnds;
import org.apache.spark.package$;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints: Drover's version, and what this JVM computes with. */
final class Version implements IVersionProvider {
  @Override
  public String[] getVersion() {
    String fallback = BackEnds.fallbackReason();
    return new String[] {
      "Drover " + Build.version(),
      "Java: " + Runtime.version(),
      "Spark: " + package$.MODULE$.SPARK_VERSION(),
      "Kernel loops: " + BackEnds.loops() + (fallback.isEmpty() ? "" : ", because " + fallback),
      "BLAS and LAPACK: " + BackEnds.blas()
    };
  }
}
