package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranscriptTest {
  @ParameterizedTest
  @CsvSource({
    "Q² 0.9958,     Q²  0.9957,       true",
    "Q² 0.9958,     Q² 0.9956,        false",
    "ISE 0.0636,    ISE 0.06361,      true",
    "ISE 2416,      ISE 2417,         true",
    "80 rows,       81 rows,          false",
    "mean 0.5,      mean -0.5,        false",
    "a ----,        a -----,          true",
    "Decision: pass, Decision: fail,  false",
    "pass …,        pass: and why,    true",
    "pass,          pass: and why,    false",
    "a/…/d,         a/b/c/d,          true",
    "a/…/b,         a/b,              true",
    "a/…/c/b,       a/b/c,            false",
    "a,             a/b,              false",
    "a/b,           a,                false"
  })
  void allowsForRoundingAndOmissionsAlone(String shown, String actual, boolean matches) {
    assertThat(Transcript.matches(shown.replace('/', '\n'), actual.replace('/', '\n')))
        .isEqualTo(matches);
  }
}
