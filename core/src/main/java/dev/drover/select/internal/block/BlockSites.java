package dev.drover.select.internal.block;

import dev.drover.distribution.internal.Distributions;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.rule.Objective;

/**
 * The {@link Objective#sites} of a block in double precision. A {@link Screen} looks at few of
 * them, so those that are cheap to make again are not kept, which saves two thirds of the memory.
 */
sealed interface BlockSites {
  static BlockSites of(Objective objective, CandidateRange share) {
    return share.sequence() instanceof Sobol sobol
            && Screen.suits(objective, share.size())
            && Distributions.isUnitCube(objective.distribution())
        ? new Remade(objective, sobol, share.first(), share.size())
        : new Kept(objective.sites(share.points()));
  }

  /** Returns the same sites, all in memory. */
  default Kept kept() {
    return new Kept(range(0, size()));
  }

  int size();

  /** Returns consecutive sites. */
  Tiles range(int first, int count);

  /** Returns the sites in the given rows. */
  Tiles rows(int[] rows);

  /** Returns an array that starts with the coordinates of one row. */
  double[] point(int row);

  /** Sites in memory. */
  record Kept(Tiles sites) implements BlockSites {
    @Override
    public Kept kept() {
      return this;
    }

    @Override
    public int size() {
      return sites.size();
    }

    @Override
    public Tiles range(int first, int count) {
      return sites.range(first, count);
    }

    @Override
    public Tiles rows(int[] rows) {
      return sites.rows(rows);
    }

    @Override
    public double[] point(int row) {
      return sites.row(row);
    }
  }

  /** Sites that are made whenever they are asked for, to the same bits each time. */
  record Remade(Objective objective, Sobol sobol, long start, int size) implements BlockSites {
    @Override
    public Tiles range(int first, int count) {
      return objective.sites(sobol.range(start + first, count));
    }

    @Override
    public Tiles rows(int[] rows) {
      Points.Builder points = Points.builder(sobol.dimension());
      for (int row : rows) {
        points.add(point(row));
      }
      return objective.sites(points.build());
    }

    @Override
    public double[] point(int row) {
      return sobol.point(start + row);
    }
  }
}
