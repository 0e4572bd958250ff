package dev.drover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.campaign.internal.Session;
import dev.drover.report.internal.Console;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

/**
 * Runs one command after another for the Python package, which so pays for one start of the JVM.
 * The package is built with this jar, and their protocol is not promised.
 *
 * <p>Each line of standard input is a JSON list of arguments. On standard output, each line of a
 * command's standard error comes as {@code {"note": …}}, and its end as an {@link Answer}. The
 * empty list asks for the options of all commands.
 */
final class Bridge {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final PrintWriter replies;

  /**
   * How a command has ended.
   *
   * @param text the result in words, where {@code out} has it as JSON
   */
  record Answer(int code, String out, String text) {}

  /** An option, with the name of the type of one value. */
  record Option(String name, String label, String type, boolean negatable, String help) {}

  private Bridge(PrintWriter replies) {
    this.replies = replies;
  }

  /** Serves until standard input ends, and then ends the JVM, even in the middle of a command. */
  static void serve() {
    Bridge bridge = new Bridge(Main.writer(FileDescriptor.out));
    System.setOut(System.err);
    ExecutorService commands = Executors.newSingleThreadExecutor();
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .forEach(line -> commands.execute(() -> bridge.answer(line)));
    System.exit(0);
  }

  private void answer(String request) {
    try {
      String[] args = JSON.readValue(request, String[].class);
      send(args.length == 0 ? new Answer(0, JSON.writeValueAsString(options()), "") : run(args));
    } catch (JsonProcessingException | RuntimeException | LinkageError | VirtualMachineError e) {
      Session.Failure failure = Failures.explain(e);
      send(Map.of("note", "Error: " + failure.message()));
      send(new Answer(failure.exitCode(), "", ""));
    }
  }

  private Answer run(String[] args) {
    StringWriter out = new StringWriter();
    StringBuilder text = new StringBuilder();
    PrintWriter err =
        new PrintWriter(
            new StringWriter() {
              @Override
              public void flush() {
                String note = toString().strip();
                getBuffer().setLength(0);
                if (!note.isEmpty()) {
                  send(Map.of("note", note));
                }
              }
            });
    Drover drover =
        new Drover(new PrintWriter(out), err, new Console(err, Console.Kind.LOG, System::nanoTime));
    drover.observe(output -> text.append(output.toText()));
    int code = drover.run(args);
    return new Answer(code, out.toString(), text.toString());
  }

  private static Map<String, List<Option>> options() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new Drover(nowhere, nowhere, new Console(nowhere, Console.Kind.LOG, System::nanoTime))
        .parser().getSubcommands().entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    command ->
                        command.getValue().getCommandSpec().options().stream()
                            .map(
                                option ->
                                    new Option(
                                        option.longestName(),
                                        option.paramLabel(),
                                        option.isMultiValue() && option.splitRegex().isEmpty()
                                            ? "repeated"
                                            : option.type().getSimpleName(),
                                        option.negatable(),
                                        String.join(" ", option.description())))
                            .toList()));
  }

  private synchronized void send(Object message) {
    replies.println(JSON.valueToTree(message).toString());
    replies.flush();
  }
}
