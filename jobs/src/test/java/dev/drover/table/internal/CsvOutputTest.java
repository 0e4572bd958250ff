package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written reads back, and is safe to open in a spreadsheet. */
class CsvOutputTest {
  @TempDir Path folder;

  @Test
  void writesTheSameBytesOnEveryJdk() {
    StringWriter out = new StringWriter();
    CsvOutput csv = CsvOutput.to(out, List.of("a,b", "x", "n"));
    csv.text("=1+1").number(2e23).number(7).endRow();
    csv.text("-1.5").number(Double.NaN).number(-0.0).endRow();
    csv.flush();
    assertThat(out).hasToString("\"a,b\",x,n\n'=1+1,2.0E23,7\n-1.5,,-0.0\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-dP", "@x", "0", "1.5", "#id", "a;b", "a b", "a\nb", "a\"b"})
  void awkwardNamesReadBack(String name) {
    Location file = Location.of(folder.resolve("t").toString());
    file.write(out -> CsvOutput.to(out, List.of(name)).number(0.25).endRow().flush());
    Table table = Table.read(file);
    assertThat(table.numbers(table.column(name))).containsExactly(0.25);
  }

  @Test
  void refusesARaggedRow() {
    CsvOutput csv = CsvOutput.to(new StringWriter(), List.of("x", "y"));
    assertThatThrownBy(() -> csv.number(1).endRow()).isInstanceOf(IllegalStateException.class);
  }
}
