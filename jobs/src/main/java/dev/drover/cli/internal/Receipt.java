package dev.drover.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import org.apache.commons.io.output.TeeWriter;
import org.jspecify.annotations.Nullable;

/**
 * How a command has ended, in a file that takes it from a driver in the cluster to the launcher.
 * {@code spark-submit} brings back neither the exit code nor what was printed.
 */
public final class Receipt {
  /** The launcher names the file in this. */
  private static final String PROPERTY = "spark.drover.receipt";

  /** {@link #main} adds this to the code, which sets it apart from any failure of its own JVM. */
  private static final int FOUND = 100;

  /** A retry may mend a failure with this code, and with no other. */
  private static final int TRANSIENT = 1;

  private final @Nullable Location file;

  private record Content(int code, String out, String err) {
    int replay(PrintWriter toOut, PrintWriter toErr) {
      toOut.append(out).flush();
      toErr.append(err).flush();
      return code;
    }
  }

  private Receipt(@Nullable Location file) {
    this.file = file;
  }

  /** Returns the receipt that the launcher has asked for, or one that is never written. */
  public static Receipt ifAsked() {
    String name = System.getProperty(PROPERTY);
    try {
      return new Receipt(name == null ? null : Location.of(name));
    } catch (InputException e) {
      // It is beside --out, of which the command will say the same.
      return new Receipt(null);
    }
  }

  /**
   * Runs a command and records its end, unless an earlier attempt at this submission has settled
   * that.
   */
  public int issue(
      PrintWriter out, PrintWriter err, ToIntBiFunction<PrintWriter, PrintWriter> command) {
    if (file == null) {
      return command.applyAsInt(out, err);
    }
    Optional<Content> settled = read(file).filter(earlier -> earlier.code != TRANSIENT);
    if (settled.isPresent()) {
      return settled.get().replay(out, err);
    }
    StringWriter printed = new StringWriter();
    StringWriter noted = new StringWriter();
    int code =
        command.applyAsInt(
            new PrintWriter(new TeeWriter(out, printed)),
            new PrintWriter(new TeeWriter(err, noted)));
    try {
      file.write(
          text ->
              text.write(
                  new ObjectMapper()
                      .writeValueAsString(
                          new Content(code, printed.toString(), noted.toString()))));
    } catch (InputException | UncheckedIOException e) {
      err.append("The launcher will not learn of this result: " + e.getMessage() + "\n").flush();
    }
    return code;
  }

  private static Optional<Content> read(Location file) {
    try (InputStream in = file.open()) {
      return Optional.of(new ObjectMapper().readValue(in, Content.class));
    } catch (IOException | InputException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /**
   * Prints and deletes the receipt in a file, and exits with 100 more than its code, or with 0 if
   * there is none. Spark's properties are on standard input, since they may hold keys.
   */
  public static void main(String[] args) throws IOException {
    System.getProperties().load(System.in);
    System.setProperty(PROPERTY, args[0]);
    Location file = ifAsked().file;
    Optional<Content> content = Optional.ofNullable(file).flatMap(Receipt::read);
    if (file == null || content.isEmpty()) {
      System.exit(0);

      return;
    }
    int code =
        content
            .get()
            .replay(
                new PrintWriter(System.out, false, UTF_8),
                new PrintWriter(System.err, false, UTF_8));
    try {
      file.delete();
    } catch (InputException | UncheckedIOException e) {
      // It may belong to the cluster's user, and is hidden.
    }
    System.exit(FOUND + code);
  }
}
