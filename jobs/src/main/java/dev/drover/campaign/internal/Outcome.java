package dev.drover.campaign.internal;

import java.util.List;

/**
 * What a run of a campaign did.
 *
 * @param computed the number of replications that it ran
 * @param reused the number that it found in the folder
 * @param stages the driver's seconds
 * @param phases the seconds inside replications, added up over all cores
 */
public record Outcome(
    Summary summary,
    int computed,
    int reused,
    List<Replication> failures,
    Phases stages,
    Phases phases) {}
