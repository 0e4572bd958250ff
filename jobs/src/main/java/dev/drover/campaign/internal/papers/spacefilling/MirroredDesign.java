package dev.drover.campaign.internal.papers.spacefilling;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.spacefilling.Delaunay.Triangle;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Figure 3 of Pronzato and Müller (2012): the point farthest from a design is the centre of a
 * Delaunay circle, once the design is mirrored in the sides of the square.
 */
public final class MirroredDesign implements Experiment {
  private static final int MAX_POINTS = 50;
  private static final String[] PAPERS = {"0 3/4", "1/4 2/4", "2/4 1/4", "3/4 1", "1 0"};

  @Override
  public String name() {
    return "mirrored-design";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(WrittenDesign.KEY);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    cells.forEach(cell -> WrittenDesign.checkPlanar(cell, MAX_POINTS));
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "index")
        .values("triangles", "centres", "distinct_centres", "largest_circle", "covering")
        .details("x1", "x2");
  }

  @Override
  public void run(Trial trial) {
    Points design = WrittenDesign.of(trial.get(WrittenDesign.KEY));
    Points all = withImages(design);
    List<Triangle> triangles = Delaunay.of(all);
    List<Triangle> inside = triangles.stream().filter(MirroredDesign::hasCentreInside).toList();
    List<Triangle> distinct = new ArrayList<>();
    for (Triangle triangle : inside) {
      if (distinct.stream()
          .noneMatch(
              other -> other.centre().subtract(triangle.centre()).norm() < Delaunay.TOLERANCE)) {
        distinct.add(triangle);
      }
    }
    distinct.sort(Comparator.comparingDouble(Triangle::radius).reversed());
    Scorer scorer = Scorer.of(Kernel.matern32(1), Distribution.unitCube(2));
    Trial.Row whole =
        trial
            .row("whole")
            .set("triangles", triangles.size())
            .set("centres", inside.size())
            .set("distinct_centres", distinct.size())
            .set("covering", scorer.score(design, Criterion.COVERING_RADIUS).value());
    distinct.stream().findFirst().ifPresent(first -> whole.set("largest_circle", first.radius()));
    Points.Builder centres = Points.builder(2);
    distinct.stream()
        .map(Triangle::centre)
        .forEach(at -> centres.add(at.getReal(), at.getImaginary()));
    trial.points(centres.build(), "centre");
    trial.points(all.range(design.size(), all.size() - design.size()), "image");
    trial.points(all.rows(corners(triangles, 0)), "edge-from");
    trial.points(all.rows(corners(triangles, 1)), "edge-to");
  }

  /** Returns the design, and then those of its images that are new points. */
  private static Points withImages(Points design) {
    Points.Builder images = Points.builder(2);
    for (double[] point : design.toArray()) {
      for (int side = 0; side <= 1; side++) {
        images.add(2 * side - point[0], point[1]).add(point[0], 2 * side - point[1]);
      }
    }
    Points all = design.concat(images.build());
    return all.rows(all.distinctRows());
  }

  private static boolean hasCentreInside(Triangle triangle) {
    return DoubleStream.of(triangle.centre().getReal(), triangle.centre().getImaginary())
        .allMatch(x -> Math.abs(x - 0.5) < 0.5 + Delaunay.TOLERANCE);
  }

  /** Returns the corners of each triangle in turn, from the one at an offset. */
  private static int[] corners(List<Triangle> triangles, int offset) {
    return IntStream.range(0, 3 * triangles.size())
        .map(i -> triangles.get(i / 3).corners().get((i + offset) % 3))
        .toArray();
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("The covering radius from a Delaunay triangulation")
        .cite(Claims.PRONZATO_MUELLER + ", Figure 3")
        .paragraph(
            "The design is mirrored in the four sides of the square, and all points are"
                + " triangulated. The largest circumscribed circle whose centre lies in the square"
                + " has the covering radius. Drover's own covering radius comes from Voronoi cells"
                + " clipped to the square, which makes it a check of the construction.");
    for (Results cell : results.cells()) {
      if (WrittenDesign.matches(cell, PAPERS)) {
        printed(cell, new Claims(report));
      }
    }
    List<List<?>> rows = new ArrayList<>();
    for (Results cell : results.cells()) {
      String name = "Design " + (rows.size() + 1);
      chart(cell, report.chart("triangulation", name, "x1", "x2"));
      rows.add(List.of(name, cell.mean("largest_circle"), cell.mean("covering")));
    }
    report.table(
        "The covering radius, found in two ways",
        List.of("", "largest Delaunay circle", "Voronoi cells"),
        rows);
  }

  private static void printed(Results cell, Claims printed) {
    String cause = "The paper does not list its points, which are inferred from these numbers.";
    printed.count("Triangles", 33, cell.mean("triangles"), cause);
    printed.count("Centres in the square", 11, cell.mean("centres"), cause);
    printed.count("Distinct ones among them", 8, cell.mean("distinct_centres"), cause);
    printed.number("Covering radius", "0.5590", cell.mean("covering"), cause);
  }

  private static void chart(Results cell, Plot plot) {
    Points centres = part(cell, "centre");
    Points square = Points.of(new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}});
    plot.segments("", part(cell, "edge-from"), part(cell, "edge-to"))
        .colour(4)
        .segments("", square, square.rows(1, 2, 3, 0))
        .colour(3)
        .points("design", WrittenDesign.of(cell.get(WrittenDesign.KEY)))
        .colour(3)
        .points("images", part(cell, "image"))
        .colour(0)
        .points("centres", centres)
        .colour(1)
        .equalAxes();
    if (centres.size() > 0) {
      plot.circles("largest circle", centres.range(0, 1), cell.mean("largest_circle"));
    }
  }

  private static Points part(Results cell, String part) {
    return cell.where("part", part).points("x1", "x2");
  }
}
