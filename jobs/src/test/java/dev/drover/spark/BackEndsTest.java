package dev.drover.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.spark.internal.BackEnd;
import dev.drover.spark.internal.BackEnds;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackEndsTest {
  @Test
  void eachKindOfFallbackIsToldOnce() {
    List<String> warnings = new ArrayList<>();
    BackEnds backEnds = new BackEnds(warnings::add);

    backEnds.add(new BackEnd("0", "17", "vector", "", "native"));
    assertThat(warnings).isEmpty();
    for (String executor : List.of("1", "2", "1")) {
      backEnds.add(new BackEnd(executor, "17", "plain", "of a flag", "java"));
    }

    assertThat(warnings)
        .satisfiesExactly(
            kernel ->
                assertThat(kernel)
                    .startsWith("executor 1 uses the plain")
                    .endsWith("because of a flag"),
            blas -> assertThat(blas).contains("fall back to the Java one"));
    assertThat(backEnds.all()).map(BackEnd::executor).containsExactly("0", "1", "2");
  }
}
