package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelOptionsTest {
  private static final String DESIGN = "design --dimension 2 --size 4 --candidates sobol:200";

  @Test
  void eachInputTakesItsOwnKernel(@TempDir Path folder) throws IOException {
    Path weights = folder.resolve("weights.csv");
    JsonNode result =
        Run.of(DESIGN, "--kernel riesz,cauchy --exponent 0.25 --format json --weights-out", weights)
            .json();
    assertThat(result.at("/kernel/family").asText()).isEqualTo("riesz,cauchy");
    assertThat(result.at("/kernel/exponents").toString()).isEqualTo("[0.25]");
    assertThat(result.at("/kernel/lengthScales").toString()).isEqualTo("[1.0,0.5]");
    assertThat(result.at("/mmd2/3").isNull()).isTrue();
    assertThat(Files.readAllLines(weights)).hasSize(5);
    assertThat(Run.of(DESIGN, "--kernel logarithmic").succeeded().err())
        .contains("product logarithmic, length scale 1)");
  }

  @Test
  void aFitKeepsTheExponent() throws IOException {
    List<Object> assess =
        List.of("assess --train ../conf/examples/train.csv --test ../conf/examples/test.csv");
    JsonNode result = Run.of(assess, "--kernel shifted-riesz --exponent 2 --format json").json();
    assertThat(result.at("/kernel/exponents").toString()).isEqualTo("[2.0]");
    Run.of(assess, "--kernel brownian")
        .refused("the model of the errors needs a stationary kernel");
  }

  @Test
  void refusesWithTheReason() {
    Run.of(DESIGN, "--kernel riesz --method min-norm").refused("min-norm needs a bounded kernel");
    Run.of(DESIGN, "--kernel riesz --exponent 1").refused("--exponent: ", "below 1.0");
    Run.of(DESIGN, "--exponent 1").refused("--exponent goes with");
    Run.of(DESIGN, "--kernel riesz,riesz,riesz").refused("--kernel has 3 values for 2 inputs");
    Run.of(DESIGN, "--kernel cauchy,gaussian --form isotropic").refused("no isotropic form");
  }
}
