package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodStatusBuilder;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.server.mock.KubernetesMockServer;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.fabric8.mockwebserver.Context;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.Buffer;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The pod that Spark makes of the script's settings, as a mock API server gets it, and the
 * manifests.
 */
@Tag("cluster")
class KubernetesIT {
  /** Adds what the mock lacks: a new pod is pending, and a service or a map can be applied. */
  private static final class Api extends KubernetesCrudDispatcher {
    final List<String> applied = new CopyOnWriteArrayList<>();

    @Override
    public MockResponse dispatch(RecordedRequest request) {
      if (!request.getPath().contains("fieldManager=")) {
        return super.dispatch(request);
      }
      String body = request.getUtf8Body();
      applied.add(body);
      return new MockResponse().setResponseCode(200).setBody(body);
    }

    @Override
    public MockResponse handleCreate(RecordedRequest request) {
      KubernetesSerialization json = new KubernetesSerialization();
      Pod pod = json.unmarshal(request.getUtf8Body(), Pod.class);
      pod.setStatus(new PodStatusBuilder().withPhase("Pending").build());
      return super.handleCreate(
          new RecordedRequest(
              request.getHttpVersion(),
              request.method(),
              request.getPath(),
              request.getHeaders(),
              new Buffer().writeUtf8(json.asJson(pod))));
    }
  }

  @Test
  void theScriptAsksForTheRightPodAndExitsAsItDoes(@TempDir Path home) throws Exception {
    Api api = new Api();
    KubernetesMockServer server =
        new KubernetesMockServer(new Context(), new MockWebServer(), new HashMap<>(), api, false);
    server.init(InetAddress.getLoopbackAddress(), 0);
    Installation spark =
        Installation.spark4(home)
            .with("KUBECONFIG", home.resolve("none"))
            .with("DROVER_OPTS", "-Xmx3g")
            .with("DROVER_SUBMIT_OPTS", "--conf spark.kubernetes.namespace=test");
    try (KubernetesClient client = server.createClient();
        Launch script =
            spark.start(
                "submit/kubernetes.sh k8s://http://127.0.0.1:" + server.getPort(),
                "drover:1 runs")) {
      script.await(() -> script.err().contains("State changed"));
      Pod pod = client.pods().inNamespace("test").list().getItems().get(0);
      Container driver = pod.getSpec().getContainers().get(0);

      assertThat(pod.getSpec().getSecurityContext().getFsGroup()).isEqualTo(185);
      assertThat(pod.getSpec().getServiceAccountName()).isEqualTo("spark");
      assertThat(pod.getSpec().getVolumes())
          .filteredOn(volume -> volume.getName().equals("runs"))
          .singleElement()
          .satisfies(
              volume ->
                  assertThat(volume.getPersistentVolumeClaim().getClaimName()).isEqualTo("runs"));
      assertThat(driver.getVolumeMounts()).extracting(VolumeMount::getMountPath).contains("/runs");
      assertThat(driver.getImage()).isEqualTo("drover:1");
      assertThat(driver.getArgs())
          .containsSubsequence(
              "dev.drover.cli.Main",
              "local:///opt/drover/lib/drover.jar",
              "campaign",
              "/opt/drover/conf/figure8-cluster.conf",
              "/runs/figure8");
      assertThat(api.applied)
          .anySatisfy(
              map ->
                  assertThat(map)
                      .contains(
                          "spark.driver.memory=3g",
                          "jdk.incubator.vector",
                          "spark.dynamicAllocation.enabled=true"));

      pod.setStatus(
          new PodStatusBuilder()
              .withPhase("Failed")
              .addNewContainerStatus()
              .withName(driver.getName())
              .withImage(driver.getImage())
              .withNewState()
              .withNewTerminated()
              .withExitCode(2)
              .withReason("Error")
              .endTerminated()
              .endState()
              .endContainerStatus()
              .build());
      client.resource(pod).updateStatus();
      Run run = script.finish();
      assertThat(run.code()).as(run.err()).isEqualTo(2);
    } finally {
      server.destroy();
    }
  }

  /**
   * The model's classes are generated from Kubernetes' schemas, and keep any member that those lack
   * apart.
   */
  private static List<String> unknownMembers(String manifest, Class<?> kind) throws IOException {
    List<String> unknown = new ArrayList<>();
    ObjectMapper mapper =
        new ObjectMapper()
            .setAnnotationIntrospector(
                new JacksonAnnotationIntrospector() {
                  private static final long serialVersionUID = 1L;

                  @Override
                  public Boolean hasAnySetter(Annotated member) {
                    return false;
                  }
                })
            .addHandler(
                new DeserializationProblemHandler() {
                  @Override
                  public boolean handleUnknownProperty(
                      DeserializationContext context,
                      JsonParser parser,
                      JsonDeserializer<?> deserializer,
                      Object bean,
                      String name)
                      throws IOException {
                    parser.skipChildren();
                    return unknown.add(name);
                  }
                });
    mapper.convertValue(new KubernetesSerialization().unmarshal(manifest, Map.class), kind);
    return unknown;
  }

  @Test
  void theManifestsKeepToTheirSchemas() throws IOException {
    String cronJob = Files.readString(Launch.ROOT.resolve("submit/cronjob.yaml"));
    assertThat(unknownMembers(cronJob, CronJob.class)).isEmpty();
    assertThat(
            unknownMembers(
                Files.readString(Launch.ROOT.resolve("submit/driver-pod.yaml")), Pod.class))
        .isEmpty();
    assertThat(unknownMembers(cronJob.replace("fsGroup:", "fsgroup:"), CronJob.class))
        .containsExactly("fsgroup");
    assertThatThrownBy(
            () ->
                unknownMembers(
                    cronJob.replace("backoffLimit: 3", "backoffLimit: many"), CronJob.class))
        .hasMessageContaining("backoffLimit");
  }
}
