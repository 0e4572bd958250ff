package dev.drover.campaign.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drover.campaign.internal.plan.ConfigText;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  @TempDir Path folder;

  private Plan plan(String text, String... overrides) throws IOException {
    Path file = folder.resolve("a.conf");
    Files.writeString(file, "experiment = gallery\n" + text.replace(';', '\n'));
    return Reduced.plan(Location.of(file.toString()), overrides);
  }

  private static List<String> grid(Plan plan) {
    return plan.grid().stream().map(cell -> String.join(" ", cell)).toList();
  }

  @Test
  void listsSpanTheGridWithNumbersInOrderAndNamesAsGiven() throws IOException {
    Plan plan = plan("walker = [cat, ant];drift = [1.50, -2, 1e-7]");

    assertThat(plan.columns()).containsExactly("walker", "drift");
    assertThat(grid(plan))
        .containsExactly("cat -2", "cat 1e-7", "cat 1.5", "ant -2", "ant 1e-7", "ant 1.5");
  }

  @Test
  void anyLineEndEndsACommentAndAnEmptyFileIsRefused() throws IOException {
    assertThat(plan("# one\rdrift = [1, 2] # two\r\nwalker = [a, b]\r").cells()).hasSize(4);

    Path empty = Files.writeString(folder.resolve("empty.conf"), "");
    assertThatThrownBy(() -> Reduced.plan(Location.of(empty.toString()), "seed=2"))
        .hasMessageContaining("empty.conf names no experiment");
  }

  @Test
  void aListParameterTakesAListOfListsToSpanTheGrid() throws IOException {
    assertThat(plan("steps = [9, 2..4]").cells())
        .map(cell -> cell.asCell().get(Gallery.STEPS))
        .containsExactly(List.of(2, 3, 4, 9));
    assertThat(grid(plan("steps = [[1, 2], [7]]"))).containsExactly("1,2", "7");
  }

  @Test
  void casesMakeAGridThatIsNotAProductAndYieldToTheCommandLine() throws IOException {
    String text = "drift = 3;cases = [{walker = ant, drift = [1, 2]}, {walker = cat}]";

    assertThat(grid(plan(text))).containsExactly("ant 1", "ant 2", "cat 3");
    assertThat(grid(plan(text, "drift=4,5"))).containsExactly("ant 4", "ant 5", "cat 4", "cat 5");
    assertThat(plan(text, "cases=[]").cells()).hasSize(1);
  }

  @Test
  void casesYieldToAFileThatIncludesThemAndToASuite() throws IOException {
    Files.writeString(folder.resolve("cases.conf"), "cases = [{walker = ant, drift = 1}]");
    Files.writeString(folder.resolve("plain.conf"), "drift = 2");

    assertThat(grid(plan("include \"cases.conf\";drift = [4, 5]"))).containsExactly("4", "5");
    assertThat(grid(plan("include \"plain.conf\";cases = [{drift = 1}, {drift = 3}]"))).hasSize(2);
    assertThat(plan("drift = 2", "cases=[{drift = 1}, {drift = 3}]").cells()).hasSize(2);

    plan("cases = [{walker = ant, drift = 1}]");
    Path suite =
        Files.writeString(folder.resolve("suite.conf"), "campaigns = [a.conf], a.drift = [4, 5]");
    assertThat(grid(Reduced.plan(Location.of(suite.toString())))).containsExactly("4", "5");
  }

  @Test
  void aCellThatTheExperimentDoesNotAdmitLeavesTheGrid() throws IOException {
    assertThat(grid(plan("walker = [ant, oyster];drift = [0, 1]")))
        .containsExactly("ant 0", "ant 1", "oyster 0");
  }

  @Test
  void seedsDoNotChangeWhenAValueBecomesAList() throws IOException {
    GridCell alone = plan("drift = 1").cells().get(0);
    GridCell listed = plan("drift = [0, 1]").cells().get(1);

    assertThat(listed.key()).isEqualTo(alone.key());
    assertThat(listed.seed(1, 7)).isEqualTo(alone.seed(1, 7)).isNotEqualTo(alone.seed(1, 8));
  }

  @Test
  void aFileIsFoundBesideTheConfigurationAndItsContentNamesTheCell() throws IOException {
    Files.writeString(folder.resolve("my notes.txt"), "one");
    GridCell before = plan("notes = \"my notes.txt\"").cells().get(0);
    assertThat(Location.of(before.asCell().get(Gallery.NOTES)).readText()).isEqualTo("one");

    Files.writeString(folder.resolve("my notes.txt"), "two");

    assertThat(plan("notes = \"my notes.txt\"").cells().get(0).key()).isNotEqualTo(before.key());
  }

  @Test
  void theConfigurationOnThePageAsksForTheSameCampaign() throws IOException {
    Plan plan =
        plan(
            "seed = 9007199254740993;steps = [[1, 2], [7]];target-error = 1e-7;"
                + "cases = [{walker = [\"a \\\"b\\\" ${c}\", \"null\"], drift = 0.1}, {drift = 2}]");

    Plan again = plan(ConfigText.of(plan));

    assertThat(again.configuration()).isEqualTo(plan.configuration());
    assertThat(again.cells())
        .map(GridCell::key)
        .isEqualTo(plan.cells().stream().map(GridCell::key).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "drift = NaN | line 2: drift must be a number from -9 to 9, not NaN",
        "drift = [1, 1.0] | none twice",
        "drift = [] | at least one",
        "drift = null | must be a value or a list",
        "drift = {a = 1} | must be a value or a list",
        "drift = [[1, 2]] | must be a value or a list",
        "steps = 9..2 | rising range",
        "seed = [1, 2] | seed takes one value",
        "seed = today | seed must be a whole number",
        "cases = [1] | cases must be a list such as",
        "seed = 1;cases = [{drfit = 1}] | line 3: unknown key \"drfit\". Did you mean \"drift\"?",
        "notes = absent.txt | absent.txt, which does not exist",
        "target-value = position | has no effect without target-error",
        "target-error = 0 | target-error must be a number",
        "target-error = 1;target-value = height | must be one of position, record",
        "walker = oyster;drift = 1 | none of the grid's cells makes sense"
      })
  void aBadSettingIsNamed(String text, String message) {
    assertThatThrownBy(() -> plan(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
