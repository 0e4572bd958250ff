package dev.drover.campaign.internal.page;

import dev.drover.campaign.internal.results.Sheet;
import java.util.List;
import java.util.Optional;

/**
 * The gist of a report.
 *
 * @param charts the names of their files, without an extension
 * @param cover the first chart, as SVG
 * @param table the first table
 * @param fault why the experiment could not present its results, or empty
 */
public record Digest(
    String title,
    List<String> sources,
    List<String> charts,
    Optional<String> cover,
    Optional<Sheet> table,
    String fault) {}
