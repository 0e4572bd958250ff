package dev.drover.assess;

import dev.drover.points.Points;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;

/**
 * The weights from the closed forms of Pronzato and Rendas (2021), Section 5.1 and Appendix B, for
 * the product Matérn 3/2 kernel. They cancel badly, so they are evaluated with many digits.
 */
final class ClosedForms {
  private final DfpField field;
  private final Dfp theta;

  ClosedForms(double lengthScale, int digits) {
    field = new DfpField(digits);
    theta = field.newDfp(3).sqrt().divide(field.newDfp(lengthScale));
  }

  double[] weights(Points train, Points test) {
    FieldMatrix<Dfp> inverse = inverse(products(train, train, this::kernel));
    FieldMatrix<Dfp> omega = products(train, train, this::beta);
    FieldMatrix<Dfp> toTest = products(train, test, this::kernel);
    FieldMatrix<Dfp> kriging = inverse.multiply(toTest);
    FieldMatrix<Dfp> covariance =
        products(test, test, this::kernel).subtract(toTest.transposeMultiply(kriging));
    FieldMatrix<Dfp> cross = kriging.transposeMultiply(products(train, test, this::beta));
    FieldMatrix<Dfp> square = kriging.transposeMultiply(omega.multiply(kriging));
    Dfp imse = field.getOne().subtract(inverse.multiply(omega).getTrace());

    int size = test.size();
    Dfp[] potential = new Dfp[size];
    FieldMatrix<Dfp> errors = new Array2DRowFieldMatrix<>(field, size, size);
    for (int i = 0; i < size; i++) {
      Dfp variance = covariance.getEntry(i, i);
      Dfp squaredKernel = product(test.row(i), x -> halfSquared(x).add(halfSquared(mirror(x))));
      potential[i] =
          squaredKernel
              .multiply(2)
              .subtract(cross.getEntry(i, i).multiply(4))
              .add(square.getEntry(i, i).multiply(2))
              .add(variance.multiply(imse));
      for (int j = 0; j < size; j++) {
        errors.setEntry(
            i,
            j,
            covariance
                .getEntry(i, j)
                .square()
                .multiply(2)
                .add(variance.multiply(covariance.getEntry(j, j))));
      }
    }
    return Arrays.stream(inverse(errors).operate(potential)).mapToDouble(Dfp::toDouble).toArray();
  }

  private Dfp kernel(Dfp u, Dfp v) {
    Dfp t = theta.multiply(u.subtract(v).abs());
    return t.add(1).multiply(t.negate().exp());
  }

  /** The paper's T. */
  private Dfp halfSquared(Dfp x) {
    Dfp t = theta.multiply(x);
    Dfp tail = t.multiply(2).add(6).multiply(t).add(5).multiply(t.multiply(-2).exp());
    return tail.negate().add(5).divide(theta.multiply(4));
  }

  private Dfp beta(Dfp u, Dfp v) {
    Dfp t = theta.multiply(u.subtract(v).abs());
    Dfp line = t.add(6).multiply(t).add(15).multiply(t).add(15).multiply(t.negate().exp());
    return line.divide(theta.multiply(6))
        .subtract(outside(u, v))
        .subtract(outside(mirror(u), mirror(v)));
  }

  /** The paper's C. */
  private Dfp outside(Dfp u, Dfp v) {
    Dfp t = theta.multiply(u.add(v));
    Dfp polynomial = t.multiply(3).add(5).add(theta.square().multiply(u).multiply(v).multiply(2));
    return polynomial.multiply(t.negate().exp()).divide(theta.multiply(4));
  }

  private static Dfp mirror(Dfp x) {
    return x.negate().add(1);
  }

  private Dfp product(double[] point, UnaryOperator<Dfp> factor) {
    Dfp product = field.getOne();
    for (double x : point) {
      product = product.multiply(factor.apply(field.newDfp(x)));
    }
    return product;
  }

  private FieldMatrix<Dfp> products(Points rows, Points columns, BinaryOperator<Dfp> factor) {
    FieldMatrix<Dfp> matrix = new Array2DRowFieldMatrix<>(field, rows.size(), columns.size());
    for (int i = 0; i < rows.size(); i++) {
      for (int k = 0; k < columns.size(); k++) {
        matrix.setEntry(i, k, field.getOne());
        for (int j = 0; j < rows.dimension(); j++) {
          matrix.multiplyEntry(
              i, k, factor.apply(field.newDfp(rows.get(i, j)), field.newDfp(columns.get(k, j))));
        }
      }
    }
    return matrix;
  }

  private static FieldMatrix<Dfp> inverse(FieldMatrix<Dfp> matrix) {
    return new FieldLUDecomposition<>(matrix).getSolver().getInverse();
  }
}
