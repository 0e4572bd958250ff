package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Only close names are suggested. */
class SuggestionTest {
  private static final List<String> KNOWN = List.of("design", "assess", "y");

  @Test
  void suggestsTheNearestName() {
    assertThat(Suggestion.nearest("DESGIN", KNOWN)).hasValue("design");
    assertThat(Suggestion.hint("asses", KNOWN)).isEqualTo(" Did you mean \"assess\"?");
  }

  @Test
  void fallsBackOnANameWithTheSameStart() {
    assertThat(Suggestion.nearest("as", KNOWN)).hasValue("assess");
    assertThat(Suggestion.nearest("design-points", KNOWN)).hasValue("design");
    assertThat(Suggestion.nearest("yesterday", KNOWN)).isEmpty();
  }

  @Test
  void keepsQuietWhenNothingIsClose() {
    assertThat(Suggestion.nearest("z", KNOWN)).isEmpty();
    assertThat(Suggestion.hint("campaign", KNOWN)).isEmpty();
  }
}
