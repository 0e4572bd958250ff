package dev.drover.relaxation.internal;

import dev.drover.Workers;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Seeds;

/**
 * Exchanges among any number of candidates, in this JVM. Of more than an {@link Exchange} takes, a
 * {@link ExchangeScan} picks the most promising.
 */
public record CandidateSearch(ImseModel model, Points candidates) {
  /** Makes the best of all exchanges until none gains. */
  public Points descend(Points start) {
    Points design = start;
    Points before;
    do {
      before = design;
      design = exchange(design).descend(design).points();
    } while (needsScans() && !design.equals(before));
    return design;
  }

  /** Anneals by so many exchanges for each point, and then descends. */
  public Points anneal(Points start, int sweeps, long seed) {
    Points annealed =
        exchange(start).anneal(start, sweeps, Exchange.HOT, Seeds.generator(seed)).points();
    return needsScans() ? descend(annealed) : annealed;
  }

  private boolean needsScans() {
    return candidates.size() > Exchange.MAX_CANDIDATES;
  }

  private Exchange exchange(Points design) {
    if (design.size() == 0) {
      throw new IllegalArgumentException("exchanges need at least one point to start from");
    }
    Checks.requireDimension(candidates, model.measure().dimension(), "the candidates");
    ImseModel.Resolution resolution = model.resolution(design);
    Points working =
        needsScans()
            ? new ExchangeScan(model, design, candidates, resolution)
                .best(Exchange.MAX_CANDIDATES, Workers.cores())
            : candidates;
    return Exchange.of(model, working.concat(design), resolution);
  }
}
