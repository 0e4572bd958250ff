package dev.drover.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drover.TooLargeException;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.storage.BroadcastBlockId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparkCandidatesTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final PointSequence SEQUENCE = SQUARE.sequence(1);
  private static final Herding HERDING =
      Herding.of(Kernel.matern32(0.2), SQUARE).after(SQUARE.sequence(2).first(10));

  private static JavaSparkContext context;

  @BeforeAll
  static void start() {
    // A user's own application, which unlike Drover's commands may well use Kryo.
    context =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"));
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "HERDING",
        "OPTIMAL_STEP",
        "VERTEX_EXCHANGE",
        "GREEDY_MMD",
        "MIN_NORM",
        "FREE_WEIGHTS",
        "QUADRATURE"
      })
  void everyRulePicksWhatItDoesInProcess(Rule rule) {
    for (Herding herding : List.of(HERDING.by(rule), HERDING.by(rule).conditional())) {
      Selection expected = herding.run(Candidates.of(SEQUENCE, 2001), 20);

      Selection selection =
          herding.run(SparkCandidates.of(context, SEQUENCE, 2001, 1 + rule.ordinal()), 20);

      assertThat(selection.rows()).containsExactly(expected.rows());
      assertThat(selection.weights()).containsExactly(expected.weights());
    }
  }

  @Test
  void takesMllibVectorsWithEmptyPartitions() {
    Points points = SEQUENCE.first(6);
    List<Vector> vectors =
        Stream.of(points.toArray()).<Vector>map(row -> Vectors.dense(row).toSparse()).toList();

    Selection selection = HERDING.run(SparkCandidates.of(context.parallelize(vectors, 11), 2), 6);

    assertThat(selection.rows()).containsExactly(HERDING.run(Candidates.of(points), 6).rows());
  }

  @Test
  void manyPartitionsAreJoinedInATree() {
    assertThat(HERDING.run(SparkCandidates.of(context, SEQUENCE, 2001, 130), 5).rows())
        .containsExactly(HERDING.run(Candidates.of(SEQUENCE, 2001), 5).rows());
  }

  @Test
  void convertsMatricesByRow() {
    Points points = SparkPoints.of(Matrices.dense(2, 3, new double[] {1, 2, 3, 4, 5, 6}));

    assertThat(points.toArray()).isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
    assertThat(SparkPoints.toMatrix(points).values()).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void candidatesThatTheExecutorsCannotHoldAreRefused() {
    assertThatThrownBy(() -> HERDING.run(SparkCandidates.of(context, SEQUENCE, 1L << 30, 8), 1))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContainingAll("53.0 GiB", "fewer candidates");
  }

  @Test
  @Timeout(600)
  void tenThousandStepsLeaveNoLineageAndNoBroadcast() throws InterruptedException {
    Herding herding = Herding.of(Kernel.matern32(0.01), SQUARE);
    List<Long> ownBroadcasts = new ArrayList<>();

    Selection selection =
        herding.run(
            SparkCandidates.of(context, SEQUENCE, 1 << 15, 2),
            10_000,
            picked -> {
              // A round makes its own broadcast and then Spark makes one for the tasks.
              Broadcast<Integer> marker = context.broadcast(0);
              assertThat(isStored(marker.id())).isTrue();
              ownBroadcasts.add(marker.id() - 2);
              assertThat(context.getPersistentRDDs().values())
                  .singleElement()
                  .satisfies(
                      blocks -> assertThat(blocks.toDebugString().lines()).hasSizeLessThan(6));
            });

    assertThat(selection.rows())
        .containsExactly(herding.run(Candidates.of(SEQUENCE, 1 << 15), 10_000).rows());
    assertThat(selection.rounds()).isLessThan(1000);
    assertThat(context.getPersistentRDDs()).isEmpty();
    // The broadcasts are freed in the background.
    for (int wait = 0;
        wait < 100 && isStored(ownBroadcasts.get(ownBroadcasts.size() - 1));
        wait++) {
      Thread.sleep(50);
    }
    assertThat(ownBroadcasts).noneMatch(SparkCandidatesTest::isStored);
  }

  private static boolean isStored(long broadcast) {
    return SparkEnv.get().blockManager().getStatus(new BroadcastBlockId(broadcast, "")).isDefined();
  }
}
