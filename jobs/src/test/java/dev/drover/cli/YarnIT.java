package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drover under spark-submit on a real YARN and HDFS, both in this JVM. */
@Tag("cluster")
class YarnIT {
  private static final Path QUICKSTART = Launch.ROOT.resolve("conf/quickstart.conf");
  private static final String DESIGN = "design --dimension 8 --size 200 --candidates sobol:4194304";
  private static final String SMALL = "--set dimensions=2 --set replications=6";

  /** For a driver that gives no task: it needs no executor, and no optimising compiler. */
  private static final String IDLE =
      "--conf spark.executor.instances=0 --conf spark.dynamicAllocation.enabled=true --conf spark.dynamicAllocation.shuffleTracking.enabled=true --driver-java-options -XX:TieredStopAtLevel=1";

  private static final int EXECUTORS = 3;
  private static final int CORES = 2;

  @TempDir static Path storage;
  private static MiniDFSCluster hdfs;
  private static MiniYARNCluster yarn;
  private static Installation spark;
  private static Location root;
  private static String summary;

  @BeforeAll
  static void start() throws Exception {
    hdfs =
        new MiniDFSCluster.Builder(new Configuration(), storage.resolve("hdfs").toFile()).build();
    hdfs.waitActive();
    root = Location.of("hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/drover");
    Configuration conf = new YarnConfiguration();
    Map.of(
            "fs.defaultFS",
            "hdfs://127.0.0.1:" + hdfs.getNameNodePort(),
            YarnConfiguration.RM_BIND_HOST,
            "127.0.0.1",
            YarnConfiguration.NM_BIND_HOST,
            "127.0.0.1",
            YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE,
            "false",
            YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS,
            "200",
            YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB,
            "16384",
            YarnConfiguration.NM_VCORES,
            "16",
            "yarn.scheduler.capacity.root.queues",
            "default",
            "yarn.scheduler.capacity.root.default.capacity",
            "100",
            "yarn.scheduler.capacity.maximum-am-resource-percent",
            "1")
        .forEach(conf::set);
    System.setProperty("test.build.data", storage.resolve("yarn").toString());
    yarn = new MiniYARNCluster("drover", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    assertThat(yarn.waitForNodeManagersToConnect(60_000)).isTrue();
    Path site = Files.createDirectory(storage.resolve("hadoop"));
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream out = Files.newOutputStream(site.resolve(name))) {
        yarn.getConfig().writeXml(out);
      }
    }
    spark =
        Installation.spark4(Files.createDirectory(storage.resolve("spark")))
            .with("HADOOP_CONF_DIR", site);
    spark.configure(
        """
        spark.yarn.jars local:%1$s/jars/*
        spark.yarn.appMasterEnv.JAVA_HOME %2$s
        spark.executorEnv.JAVA_HOME %2$s
        spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.yarn.report.interval 200ms
        spark.executor.instances 1
        spark.executor.extraJavaOptions -XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions -XX:CompilerDirectivesFile=%3$s
        spark.yarn.am.extraJavaOptions -XX:TieredStopAtLevel=1
        spark.driver.extraJavaOptions -Dsite.option=kept
        spark.eventLog.compress false
        spark.eventLog.rolling.enabled false
        """
            .formatted(
                spark.home(),
                System.getProperty("java.home"),
                Files.copy(
                    Launch.ROOT.resolve("submit/compiler.json"),
                    storage.resolve("compiler.json"))));
    Launch.drover("campaign", QUICKSTART, SMALL, "--out", storage.resolve("local"))
        .finish()
        .succeeded();
    summary = Files.readString(storage.resolve("local/summary.csv"));
  }

  @AfterAll
  static void stop() {
    System.clearProperty("test.build.data");
    yarn.stop();
    hdfs.shutdown();
  }

  private static Run submit(String options, Object... arguments) throws Exception {
    return spark.with("DROVER_SUBMIT_OPTS", options).drover(List.of(arguments), "--master yarn");
  }

  /**
   * The tests of dynamic allocation have a campaign in cluster mode, and a design in client mode.
   */
  @Test
  void aCampaignInClientModeHasTheLocalBytes() throws Exception {
    String out = "hdfs:///drover/client";
    assertThat(
            submit("--deploy-mode client", "campaign", QUICKSTART, SMALL, "--out", out)
                .succeeded()
                .out())
        .contains("herding-weighted");
    assertThat(root.child("client").child("summary.csv").readText()).isEqualTo(summary);
    assertThat(spark.drover("status", out).succeeded().out())
        .contains("complete, with 6 replications");
    assertThat(spark.drover("compare", out, storage.resolve("local")).succeeded().out())
        .contains("None of");
  }

  @Test
  void soHasADesignInClusterMode() throws Exception {
    submit("--deploy-mode cluster", Case.ORDINARY.design(), "--out hdfs:///drover/next.csv")
        .succeeded();
    assertThat(root.child("next.csv").readText()).isEqualTo(Run.of(Case.ORDINARY.design()).out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aBadConfigurationHasItsOwnExitCode(String mode) throws Exception {
    Run bad =
        submit(
            IDLE + " --deploy-mode " + mode,
            "campaign",
            QUICKSTART,
            "--set test-sise=10 --out hdfs:///drover/bad");
    assertThat(bad.code()).as(bad.err()).isEqualTo(2);
    assertThat(bad.err()).contains("Did you mean \"test-size\"?");
  }

  @Test
  void resultsThatWouldBeLostWithTheContainerAreRefused() throws Exception {
    Run run =
        submit(
            IDLE + " --deploy-mode cluster --conf spark.yarn.maxAppAttempts=1",
            "campaign",
            QUICKSTART,
            "--out runs/lost");
    assertThat(run.code()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains("--out runs/lost would be lost with the driver's container");
  }

  @Test
  void aCommandWithoutSparkJobsSucceedsAtItsFirstAttempt() throws Exception {
    Run run =
        spark
            .start(
                spark.home().resolve("bin/spark-submit"),
                "--master yarn --deploy-mode cluster --conf spark.yarn.maxAppAttempts=1",
                IDLE,
                Launch.BUILD.resolve("drover.jar"),
                "sample --dimension 2 --size 3 --out hdfs:///drover/sample.csv")
            .finish();
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(root.child("sample.csv").readText())
        .isEqualTo(Run.of("sample --dimension 2 --size 3").out());
  }

  private static String dynamic(Path events) {
    return "--executor-cores %s --executor-memory 1g --conf spark.executor.instances=0 --conf spark.dynamicAllocation.enabled=true --conf spark.dynamicAllocation.shuffleTracking.enabled=true --conf spark.dynamicAllocation.maxExecutors=%s --conf spark.eventLog.enabled=true --conf spark.eventLog.dir=%s"
        .formatted(CORES, EXECUTORS, events.toUri());
  }

  /** Returns the executors that have run the tasks of some stages, by Spark's own record. */
  private static Set<String> executors(Path events, String stageName) throws IOException {
    Set<Integer> stages = new HashSet<>();
    Set<String> executors = new HashSet<>();
    String log =
        Files.readString(
            events
                .toFile()
                .listFiles((folder, name) -> name.startsWith("application"))[0]
                .toPath());
    assertThat(log.contains("-Dsite.option=kept --add-modules"))
        .as("the site's options are kept")
        .isTrue();
    ObjectMapper mapper = new ObjectMapper();
    for (String line : log.lines().toList()) {
      JsonNode event = mapper.readTree(line);
      if (event.at("/Stage Info/Stage Name").asText().contains(stageName)) {
        stages.add(event.at("/Stage Info/Stage ID").asInt());
      }
      if (event.has("Task End Reason") && stages.contains(event.get("Stage ID").asInt())) {
        executors.add(event.at("/Task Info/Executor ID").asText());
      }
    }
    return executors;
  }

  @Test
  void theScriptsCampaignStartsFromNoExecutorAndComesToUseAll(@TempDir Path events)
      throws Exception {
    String smaller = "--set dimensions=2,5 --set replications=150 --set replications-format=csv";
    Run run =
        spark
            .with("DROVER_SUBMIT_OPTS", dynamic(events))
            .start("submit/yarn.sh hdfs:///drover/dynamic", smaller)
            .finish()
            .succeeded();
    Launch.drover(
            "campaign conf/figure8-cluster.conf", smaller, "--out", storage.resolve("dynamic"))
        .finish()
        .succeeded();

    assertThat(run.out()).contains("herding-weighted");
    assertThat(run.err()).contains("complete, with 300 replications");
    assertThat(executors(events, "Drover: figure8, replications")).hasSize(EXECUTORS);
    for (String name : List.of("summary.csv", "replications.csv")) {
      try (InputStream in = root.child("dynamic").child(name).open()) {
        assertThat(storage.resolve("dynamic").resolve(name)).hasBinaryContent(in.readAllBytes());
      }
    }
  }

  @Test
  void soDoesADesign(@TempDir Path events) throws Exception {
    assertThat(submit(dynamic(events), DESIGN).succeeded().out()).isEqualTo(Run.of(DESIGN).out());
    assertThat(executors(events, "Drover: round")).hasSize(EXECUTORS);
  }
}
