package dev.drover.report.internal.assess;

import dev.drover.report.internal.Build;
import dev.drover.report.internal.Page;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.table.internal.Checksum;
import dev.drover.table.internal.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a report was made from, so that a reviewer can tell that it is the one they sign for.
 *
 * @param files those that were read, by their options
 * @param arguments those of the command
 */
public record Provenance(Map<String, Location> files, List<String> arguments) {

  Page page(InputSpace space) {
    Map<String, String> sums = new LinkedHashMap<>();
    files.forEach(
        (option, file) ->
            sums.put(
                option + " " + file,
                file.isStream() ? "a pipe, which leaves nothing to check" : Checksum.of(file)));
    return Page.part()
        .heading("The distribution")
        .list(space.description())
        .heading("The files and the command")
        .note(
            "Each file with its SHA-256. That of a folder is of its files, one after another in the order of their names.")
        .facts(sums)
        .paragraph("Drover " + Build.version() + " wrote this page from the command:")
        .code("drover " + Words.forShell(arguments))
        .signature();
  }
}
