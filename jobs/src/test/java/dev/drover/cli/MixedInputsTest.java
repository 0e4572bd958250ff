package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.criteria.Criterion;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import dev.drover.study.DataTable;
import dev.drover.study.DistributionFile;
import dev.drover.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Categories, whole numbers, logarithms, dates, gaps, dependence and constraints, in every command.
 */
class MixedInputsTest {
  private static final Path MAST = Path.of("../conf/examples/mast.conf");
  private static final String SQUARE =
      "inputs = [{name = a, type = uniform, lower = 0, upper = 1}, {name = b, type = uniform, lower = 0, upper = 1}, {name = c, type = normal, mean = 0, sd = 1}, {name = steel, type = categorical, values = [S235, S355]}]\n";

  @TempDir Path folder;

  private Path conf(String text) throws IOException {
    return Files.writeString(folder.resolve("inputs.conf"), text);
  }

  private static List<List<String>> rows(Run run) {
    return run.succeeded().out().lines().skip(1).map(line -> List.of(line.split(",", -1))).toList();
  }

  private static double number(List<String> row, int column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sample",
        "design --candidates sobol:1024",
        "design --method random",
        "design --method imse --candidates sobol:256",
        "design --method coffee-house --candidates sobol:1024",
        "optimize --criterion packing-radius --candidates sobol:256 --restarts 1 --steps 5"
      })
  void everyPointIsOneThatTheFileAllows(String command) {
    assertThat(rows(Run.of(command, "--size 20 --distribution", MAST)))
        .hasSize(20)
        .allSatisfy(
            row -> {
              assertThat(row.get(0)).isIn("S235", "S275", "S355");
              assertThat(Integer.parseInt(row.get(1))).isBetween(4, 12);
              assertThat(number(row, 2)).isBetween(10.0, 1000.0);
              assertThat(number(row, 3) / number(row, 1)).isLessThanOrEqualTo(5);
            });
  }

  @Test
  void herdingGivesEachCategoryAndEachDecadeItsShare() {
    List<List<String>> picks =
        rows(Run.of("design --size 60 --candidates sobol:2048 --distribution", MAST));

    assertThat(picks.stream().filter(row -> row.get(0).equals("S355")).count()).isBetween(10L, 14L);
    assertThat(picks.stream().filter(row -> number(row, 2) < 100).count()).isBetween(28L, 32L);
  }

  @Test
  void aLatinHypercubeHasEachWholeNumberOnceAndSaysWhatItCannotTake() throws IOException {
    Path file =
        conf(
            "inputs = [{name = n, type = integer, lower = 1, upper = 6}, {name = k, type = log-uniform, lower = 1, upper = 1e6}]");
    List<List<String>> points = rows(Run.of("design --size 6 --method latin --distribution", file));

    assertThat(points)
        .map(row -> row.get(0))
        .containsExactlyInAnyOrder("1", "2", "3", "4", "5", "6");
    assertThat(points)
        .map(row -> (int) Math.log10(number(row, 1)))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
    Run.of("design --size 6 --method latin --distribution", MAST)
        .refused("no constraints", "sobol, random and the rules do");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "a + b <= 1.4 # 0.82",
        "-a^2 > -0.25 # 0.5",
        "(-a)^2 > 0.25 # 0.5",
        "-(a - 0.5)^2 * 4 + 1 > 0.75 # 0.5",
        "2^-(2 * a)^2 < 0.5 # 0.5",
        "2^a^2 < 2^0.25 # 0.5",
        "a > 2^-2 && !(b > 0.5) # 0.375",
        "max(a, b, 0.1) < 1e-0 / 2 || steel == 'S355' # 0.625",
        "exp(log(A)) < sin(pi / 6) # 0.5",
        "sqrt(c) < 100 # 0.5",
        "!(sqrt(c) > 100) # 0.5",
        "a < 0.5 && (c < 0 || sqrt(c) > 100) # 0.25",
        "a - b - 0.5 > 0 # 0.125"
      })
  void aConstraintKeepsItsShareOfCandidates(String constraint, double share) throws IOException {
    Path pool =
        Files.writeString(
            folder.resolve("pool.csv"),
            Run.of("sample --size 2048 --distribution", conf(SQUARE)).succeeded().out());
    Run run =
        Run.of(
                "design --size 2 --method random --candidates",
                pool,
                "--distribution",
                conf(SQUARE + "constraints = [\"" + constraint + "\"]"))
            .succeeded();

    assertThat(Integer.parseInt(run.err().split(" ", -1)[1]) / 2048.0)
        .isCloseTo(1 - share, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "constraints = [\"a + b <= 0.01\"] # leaves almost no probability",
        "constraints = [\"a < 0.4\", \"a > 0.6\"] # \"a > 0.6\" with those before it",
        "constraints = [\"a + bb <= 1\"] # names \"bb\", which is not an input",
        "constraints = [\"a + b\"] # must compare two values",
        "constraints = [\"0 < a < 1\"] # join comparisons with &&",
        "constraints = [\"a <\"] # cannot be read",
        "constraints = [\"random() < 1\"] # The functions are abs",
        "constraints = [\"sqrt(a, b) < 1\"] # wrong number of arguments",
        "constraints = [\"steel > 1\"] # categories are no numbers",
        "constraints = [\"steel == 'S335'\"] # none of the values of steel",
        "dependence {spearman = [[a, b, 0.9], [a, c, 0.9], [b, c, -0.9]]} # a and b at 0.9; a and c at 0.9; b and c at -0.9",
        "dependence {spearman = [[a, b, 1.2]]} # that of a and b is 1.2",
        "dependence {spearman = [[a, b, 0.1], [b, a, 0.2]]} # two correlations",
        "dependence {spearman = [[a, steel, 0.1]]} # have no order",
        "dependence {copula = gumbel, spearman = []} # must be normal",
        "inputs = [{name = s, type = categorical, values = [x, y], probabilities = [0.7, 0.7]}] # must sum to 1",
        "inputs = [{name = s, type = categorical, values = [x, x]}] # listed twice",
        "inputs = [{name = n, type = integer, lower = 0.5, upper = 3}] # whole numbers",
        "inputs = [{name = k, type = log-uniform, lower = 0, upper = 3}] # above 0"
      })
  void aWrongFileIsRefusedWithItsLine(String line, String message) throws IOException {
    Run.of("sample --distribution", conf(SQUARE + line)).refused("inputs.conf", "2", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "S335,4,10,5,5 # column steel: \"S335\" is none of the values",
        "S235,4.5,10,5,5 # column bolts: 4.5 is not a whole number",
        "S235,4,9,5,5 # column soil: 9.0 is outside the range from 10.0"
      })
  void aRunOutsideTheMarginalsIsRefusedWithItsCell(String row, String message) throws IOException {
    Run.of(
            "design --size 1 --distribution",
            MAST,
            "--train",
            Files.writeString(folder.resolve("t.csv"), "steel,bolts,soil,wind,ice\n" + row + "\n"))
        .refused("line 2, " + message);
  }

  /**
   * The model errs by 1 for oak, and otherwise by 0.1. A gap in the load raises the response by 2.
   */
  private Path timber(String name, int from, int to) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of("id,wood,felled,load,y,yhat"),
                IntStream.range(from, to)
                    .mapToObj(
                        i -> {
                          Random random = new Random(Seeds.derive(1, i));
                          String wood = List.of("ash", "oak", "-elm").get(i % 3);
                          int day = random.nextInt(365);
                          double load = random.nextDouble();
                          boolean gap = i % 10 == 0;
                          double y = 3 * day / 365.0 + (gap ? 2 : load) + i % 3;
                          return String.format(
                              Locale.ROOT,
                              "log%s,%s,%s,%s,%s,%s",
                              i,
                              wood,
                              LocalDate.of(2025, 1, 1).plusDays(day),
                              gap ? "" : load,
                              y,
                              y - (wood.equals("oak") ? 1 : 0.1));
                        }))
            .toList());
  }

  @Test
  void aTableWithTextDatesAndGapsIsPickedFromAsItStands() throws IOException {
    Path pool = timber("pool.csv", 0, 300);
    List<String> inputs =
        Files.readAllLines(pool).stream()
            .map(line -> line.replaceFirst("(,[^,]*){2}$", "").replace("-elm", "'-elm"))
            .toList();
    Run design = Run.of("design --size 30 --distribution", pool).succeeded();

    assertThat(design.out().lines()).hasSize(31).isSubsetOf(inputs);
    assertThat(rows(design).stream().filter(row -> row.get(1).equals("oak"))).hasSizeBetween(9, 11);
    assertThat(rows(design).stream().filter(row -> row.get(3).isEmpty())).hasSizeBetween(2, 4);
    assertThat(design.err()).contains("the input id plays no part");
    assertThat(Run.of("sample --distribution", pool).succeeded().out().lines())
        .containsExactlyInAnyOrderElementsOf(inputs);
    Path picks = Files.writeString(folder.resolve("picks.csv"), design.out());
    JsonNode score =
        Run.of("score --criteria mmd2 --format json", picks, "--distribution", pool).json();
    assertThat(score.get("mmd2").asDouble()).isLessThan(score.at("/random/mmd2").asDouble() / 2);
  }

  @Test
  void suchATableIsAssessedByCategoryAndIntegrated() throws IOException {
    Path pool = timber("pool.csv", 0, 300);
    Path train = timber("train.csv", 300, 345);
    JsonNode result =
        Run.of(
                "assess --format json --ignore id --train",
                train,
                "--test",
                timber("test.csv", 400, 424),
                "--distribution",
                pool)
            .json();

    assertThat(result.get("ise").asDouble()).isCloseTo(0.34, withinPercentage(3));
    assertThat(result.at("/byInput/0/groups"))
        .map(
            group ->
                group.get("label").asText() + " " + Math.round(10 * group.get("rmse").asDouble()))
        .containsExactly("-elm 1", "ash 1", "oak 10");
    assertThat(
            Run.of("integrate --format json --ignore id", train, "--distribution", pool)
                .json()
                .get("mean")
                .asDouble())
        .isCloseTo(Vectors.mean(DataTable.read(pool.toString()).numbers("y")), within(0.03));
  }

  @Test
  void aCategoryThatTheSampleLacksGetsAWarning() throws IOException {
    Path train =
        Files.writeString(folder.resolve("t.csv"), "wood,felled,load\nOak,2025-02-01,0.5\n");

    assertThat(
            Run.of(
                    "design --size 1 --format json --train",
                    train,
                    "--distribution",
                    timber("pool.csv", 0, 60))
                .json()
                .get("codedWarnings"))
        .map(warning -> warning.get("code").asText() + " " + warning.get("inputs"))
        .contains("unknown-category [0]");
  }

  @Test
  void aProgramGetsTheSameCellsAndNeverALogarithm() throws IOException {
    Study mast = Study.ofDimension(5).over(MAST.toString());
    DistributionFile file = DistributionFile.read(MAST.toString());

    assertThat(mast.designCells(4, "sobol").value())
        .isEqualTo(rows(Run.of("design --size 4 --method sobol --distribution", MAST)))
        .isEqualTo(file.cells(file.distribution().sequence(1).first(4)));
    assertThat(file.coordinates())
        .containsExactly(
            "steel (S235)", "steel (S275)", "steel (S355)", "bolts", "log(soil)", "wind", "ice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mast.sample(4))
        .withMessageContaining("call sampleCells");
    assertThat(
            Study.ofDimension(1)
                .over(
                    conf("inputs = [{name = k, type = log-uniform, lower = 100, upper = 1e4}]")
                        .toString())
                .design(1)
                .value()
                .get(0, 0))
        .isCloseTo(1000, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type = log-uniform, lower = 1, upper = 9",
        "type = categorical, values = [a, b, c]"
      })
  void aProgramIsRefusedAnOptimumInOtherCoordinatesBeforeTheSearch(String input)
      throws IOException {
    Study study =
        Study.ofDimension(1).over(conf("inputs = [{name = k, %s}]".formatted(input)).toString());

    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                study.optimize(Criterion.PACKING_RADIUS, 2, search -> fail("a search was set up")))
        .withMessageContaining("call an Optimizer");
  }

  @Test
  void wordsAmongNumbersAreNamedInEachTable() throws IOException {
    Path sample = Files.writeString(folder.resolve("s.csv"), "a\n0.1\n0.5\nabout 1\n0.9\n");

    assertThat(
            Run.of(
                    "design --size 1 --train",
                    Files.writeString(folder.resolve("t.csv"), "a\n0.3\nO.25\n"),
                    "--distribution",
                    sample)
                .succeeded()
                .err())
        .contains("about 1", "t.csv: \"O.25\" for a counts as a missing value");
  }

  @Test
  void twoCategoriesCanBeComparedByTheirValues() throws IOException {
    Path file =
        conf(
            "inputs = [{name = m, type = categorical, values = [p, q, r]}, {name = n, type = categorical, values = [q, p]}], constraints = [\"m != n\"]");

    assertThat(rows(Run.of("design --size 4 --method sobol --distribution", file)))
        .map(row -> row.get(0) + row.get(1))
        .containsExactlyInAnyOrder("pq", "qp", "rp", "rq");
  }

  @Test
  void theShareOfACategoryIsThatOfTheDistributionThoughTheMeasuresArePlain() throws IOException {
    JsonNode result =
        Run.of(
                "assess --format json --ignore id --train",
                timber("train.csv", 0, 50),
                "--test",
                timber("test.csv", 50, 54),
                "--distribution",
                timber("pool.csv", 0, 60))
            .json();

    assertThat(result.get("errorsFrom").asText()).isEqualTo("plain");
    assertThat(result.at("/byInput/0/groups"))
        .hasSize(3)
        .allSatisfy(
            group -> assertThat(group.get("share").asDouble()).isCloseTo(1.0 / 3, within(1e-12)));
  }

  @Test
  void theWeightsAreNotRecommendedWhereDiscreteInputsRepeat() throws IOException {
    Path file = conf("inputs = [{name = n, type = integer, lower = 1, upper = 6}]");
    Path train =
        Files.writeString(
            folder.resolve("train.csv"), "n,y,yhat\n1,1,1\n2,4,4\n3,9,9\n4,16,16\n5,25,25\n");
    Path test =
        Files.writeString(
            folder.resolve("test.csv"),
            "n,y,yhat\n1,1,1\n2,4,4\n3,9,9\n4,16,16\n5,25,25\n6,36,33\n");

    assertThat(
            Run.of("assess --format json --train", train, "--test", test, "--distribution", file)
                .json()
                .get("ise")
                .asDouble())
        .isEqualTo(1.5);
  }
}
