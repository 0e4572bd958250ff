package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drover on an S3 server: SeaweedFS on loopback, with made-up keys. */
@Tag("cluster")
class S3IT {
  private static final String CAMPAIGN = "campaign conf/quickstart.conf --set replications=6 --out";
  private static final String IDENTITIES =
      """
      {"identities": [{"name": "drover", "actions": ["Admin", "Read", "Write", "List"],
        "credentials": [{"accessKey": "made-up", "secretKey": "made-up-too"}]}]}""";

  @TempDir static Path folder;
  private static Launch server;
  private static int filerPort;
  private static Map<String, String> environment;

  @BeforeAll
  static void start() throws Exception {
    String weed = System.getenv().getOrDefault("DROVER_S3_SERVER", "");
    assumeFalse(weed.isEmpty(), "DROVER_S3_SERVER names no program of SeaweedFS");
    int port = Launch.freePort();
    filerPort = Launch.freePort();
    List<String> ports = new ArrayList<>(List.of("-s3.port=" + port, "-filer.port=" + filerPort));
    for (String name :
        List.of(
            "master.port",
            "master.port.grpc",
            "volume.port",
            "volume.port.grpc",
            "filer.port.grpc",
            "s3.port.grpc")) {
      ports.add("-" + name + "=" + Launch.freePort());
    }
    Files.writeString(folder.resolve("identities.json"), IDENTITIES);
    server =
        new Launch(
            folder,
            Map.of(),
            Path.of(weed),
            "server -dir=. -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -s3 -s3.port.iceberg=0",
            "-s3.config=identities.json -master.volumeSizeLimitMB=64 -volume.max=20",
            ports);
    server.await(() -> server.err().contains("Start Seaweed S3 API"));
    assertThat(filer("POST", "/buckets/runs/").statusCode()).isEqualTo(201);
    String settings =
        Map.of(
                "endpoint",
                "http://127.0.0.1:" + port,
                "endpoint.region",
                "us-east-1",
                "path.style.access",
                "true",
                "aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "access.key",
                "made-up",
                "secret.key",
                "made-up-too")
            .entrySet()
            .stream()
            .map(
                each ->
                    "<property><name>fs.s3a.%s</name><value>%s</value></property>"
                        .formatted(each.getKey(), each.getValue()))
            .collect(Collectors.joining("", "<configuration>", "</configuration>"));
    Path site = Files.createDirectory(folder.resolve("hadoop"));
    Files.writeString(site.resolve("core-site.xml"), settings);
    environment =
        Map.of(
            "HADOOP_CONF_DIR",
            site.toString(),
            "DROVER_JARS",
            Installation.jars("s3a").toString(),
            "AWS_EC2_METADATA_DISABLED",
            "true");
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  /** Looks at the store by its other door. */
  private static HttpResponse<String> filer(String method, String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + filerPort + path))
                .header("Accept", "application/json")
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }

  private static Launch drover(Object... arguments) throws IOException {
    return new Launch(Launch.ROOT, environment, Launch.LAUNCHER, List.of(arguments));
  }

  @Test
  void aCampaignKeepsASecondWriterOutAndResumesAfterAKill() throws Exception {
    String out = "s3a://runs/nightly/killed";
    try (Launch first = drover(CAMPAIGN, out, "--set replications=100000 --master local[1]")) {
      first.await(
          () ->
              filer("GET", "/buckets/runs/nightly/killed/parts/").body().split("part-", -1).length
                  > 3);
      Run rival = drover(CAMPAIGN, out).finish();
      assertThat(rival.code()).isEqualTo(1);
      assertThat(rival.err()).contains("in use by another run");
    }
    Run status = drover("status", out).finish();
    assertThat(status.code()).isEqualTo(1);
    assertThat(status.out()).containsPattern("unfinished, with [1-9]\\d* of 400000 replications");

    String longer = "--set replications=60";
    assertThat(
            drover(CAMPAIGN, out, longer, "--master local-cluster[1,2,1024]")
                .finish()
                .succeeded()
                .err())
        .contains("Resuming")
        .doesNotContain("Warning");
    Launch.drover(CAMPAIGN, folder.resolve("local"), longer).finish().succeeded();
    for (String name : List.of("summary.csv", "replications.csv")) {
      assertThat(folder.resolve("local").resolve(name))
          .hasContent(filer("GET", "/buckets/runs/nightly/killed/" + name).body());
    }
  }

  @Test
  void theStoreItselfRefusesASecondCreation() throws Exception {
    Path probe =
        Files.writeString(
            folder.resolve("Race.java"),
            """
        import dev.drover.table.internal.Location;
        import dev.drover.table.internal.file.RemoteStore;

        class Race {
          public static void main(String[] args) throws Exception {
            Location file = Location.of(args[0]);
            RemoteStore store = new RemoteStore(file.fileSystem(), file.path());
            System.out.println("conditional: " + store.create(new byte[] {'a'}));
            try {
              store.create(new byte[] {'b'});
            } catch (java.io.IOException e) {
              System.out.println("refused, and kept " + file.readText());
            }
          }
        }""");
    Path classPath =
        Path.of(
            String.join(
                ":",
                Launch.BUILD.resolve("drover.jar").toString(),
                Launch.BUILD.resolve("spark/jars/*").toString(),
                environment.get("HADOOP_CONF_DIR"),
                environment.get("DROVER_JARS") + "/*"));
    assertThat(
            new Launch(folder, environment, "java -cp", classPath, probe, "s3a://runs/lease")
                .finish()
                .succeeded()
                .out())
        .isEqualTo("conditional: true\nrefused, and kept a\n");
  }
}
