package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one jar's stages split, tune, evaluate, save and load under Spark 3.5 and 4. */
@Tag("cluster")
class PipelineIT {
  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aPipelineSurvivesSaving(int version, @TempDir Path home) throws Exception {
    Installation spark = version == 4 ? Installation.spark4(home) : Installation.spark35(home);
    Path drover = Launch.BUILD.resolve("drover.jar");
    Path job = home.resolve("job.jar");
    spark
        .start(
            "javac -proc:none -d",
            home.resolve("classes"),
            "-cp",
            Path.of(drover + ":" + home.resolve("jars/*")),
            "jobs/src/test/java/dev/drover/cli/PipelineJob.java")
        .finish()
        .succeeded();
    spark
        .start("jar --create --file", job, "-C", home.resolve("classes"), ".")
        .finish()
        .succeeded();

    List<String> lines =
        spark
            .start(
                home.resolve("bin/spark-submit"),
                "--master local[1] --conf spark.ui.enabled=false --conf spark.sql.shuffle.partitions=1 --driver-java-options -XX:TieredStopAtLevel=1",
                "--conf",
                Path.of("spark.sql.warehouse.dir=" + home.resolve("warehouse")),
                "--driver-class-path",
                drover,
                "--class",
                PipelineJob.class.getName(),
                job,
                home)
            .finish()
            .succeeded()
            .out()
            .lines()
            .toList();

    // A line leaves about the variance of u² − u, which is 1 / 180.
    assertThat(lines).hasSize(2).containsOnly(lines.get(0));
    assertThat(lines.get(0)).matches("25 test rows, best 0.0, ISE (0.00[4-7]\\d+), by MLlib \\1");
  }
}
