package dev.drover.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** The {@code completion} command. */
@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in Bash or Zsh.",
    footer = {"%nExample:", "  source <(drover completion)"})
final class CompletionCommand implements Runnable {
  @ParentCommand Drover drover;

  @Override
  public void run() {
    drover.out().print(AutoComplete.bash("drover", drover.parser()));
  }
}
