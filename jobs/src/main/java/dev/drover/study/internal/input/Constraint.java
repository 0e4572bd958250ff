package dev.drover.study.internal.input;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.MapBasedFunctionDictionary;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.functions.AbstractFunction;
import com.ezylang.evalex.functions.FunctionParameter;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.cell.CellText;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A condition on the inputs, such as {@code flow / friction <= 150}. EvalEx parses it, and knows
 * only the functions named here. Its tree becomes arithmetic on doubles, since EvalEx's own
 * decimals would take a hundred times as long over millions of points.
 *
 * @param place where it stands in its file
 */
public record Constraint(String text, String place) {
  private static final int MAX_LENGTH = 1000;

  private static final Map<String, Unary> UNARY =
      Map.of(
          "abs",
          Math::abs,
          "sqrt",
          Math::sqrt,
          "exp",
          StrictMath::exp,
          "log",
          StrictMath::log,
          "log10",
          StrictMath::log10,
          "sin",
          StrictMath::sin,
          "cos",
          StrictMath::cos,
          "tan",
          StrictMath::tan);

  private static final Map<String, Binary> BINARY =
      Map.of("min", Math::min, "max", Math::max, "pow", StrictMath::pow);

  private static final Map<String, Binary> ARITHMETIC =
      Map.of(
          "+",
          (x, y) -> x + y,
          "-",
          (x, y) -> x - y,
          "*",
          (x, y) -> x * y,
          "/",
          (x, y) -> x / y,
          "%",
          (x, y) -> x % y,
          "^",
          StrictMath::pow);

  /**
   * Halfway between false and true, so that it stays under negation, and gives way in && and ||
   * where the other side decides.
   */
  private static final double UNDEFINED = 0.5;

  private static final Set<String> OF_CATEGORIES = Set.of("=", "==", "!=", "<>");

  private static final Map<String, Comparison> COMPARISONS =
      Map.of(
          "<",
          (x, y) -> x < y,
          "<=",
          (x, y) -> x <= y,
          ">",
          (x, y) -> x > y,
          ">=",
          (x, y) -> x >= y,
          "=",
          (x, y) -> x == y,
          "==",
          (x, y) -> x == y,
          "!=",
          (x, y) -> x != y,
          "<>",
          (x, y) -> x != y);

  private static final Map<String, Binary> LOGIC = Map.of("&&", Math::min, "||", Math::max);

  /**
   * A function of the inputs' values. A condition gives 1 where it holds, 0 where it does not, and
   * {@link #UNDEFINED} otherwise.
   */
  @FunctionalInterface
  interface Term extends Serializable {
    double at(double[] values);
  }

  @FunctionalInterface
  private interface Unary extends DoubleUnaryOperator, Serializable {}

  @FunctionalInterface
  private interface Binary extends DoubleBinaryOperator, Serializable {}

  @FunctionalInterface
  private interface Comparison extends Serializable {
    boolean holds(double x, double y);

    default double truth(double x, double y) {
      return Double.isNaN(x) || Double.isNaN(y) ? UNDEFINED : holds(x, y) ? 1 : 0;
    }
  }

  /** Tells the parser of a function. The number of its arguments is checked with the tree. */
  @FunctionParameter(name = "arguments", isVarArg = true)
  private static final class Signature extends AbstractFunction {
    @Override
    public EvaluationValue evaluate(
        Expression expression, Token token, EvaluationValue... arguments)
        throws EvaluationException {
      throw new EvaluationException(
          token, "a constraint is compiled, and never evaluated by its parser");
    }
  }

  /** Returns the condition on these inputs. */
  Term compile(List<Input> inputs) {
    if (text.length() > MAX_LENGTH) {
      throw problem("is longer than " + MAX_LENGTH + " characters: write it as several");
    }
    MapBasedFunctionDictionary functions = new MapBasedFunctionDictionary();
    functionNames().forEach(name -> functions.addFunction(name, new Signature()));
    ExpressionConfiguration grammar =
        ExpressionConfiguration.builder()
            .functionDictionary(functions)
            .arraysAllowed(false)
            .structuresAllowed(false)
            .implicitMultiplicationAllowed(false)
            .singleQuoteStringLiteralsAllowed(true)
            .build();
    try {
      return condition(new Expression(text, grammar).getAbstractSyntaxTree(), inputs);
    } catch (ParseException e) {
      String advice =
          String.valueOf(e.getMessage()).contains("function")
              ? ". The functions are " + String.join(", ", functionNames())
              : "";
      throw new InputException(
          message(
              "cannot be read at character %s: %s%s"
                  .formatted(e.getStartPosition(), e.getMessage(), advice)),
          e);
    } catch (NumberFormatException | NoSuchElementException e) {
      throw new InputException(message("is no well-formed expression"), e);
    }
  }

  private static List<String> functionNames() {
    return Stream.concat(UNARY.keySet().stream(), BINARY.keySet().stream()).sorted().toList();
  }

  InputException problem(String what) {
    return new InputException(message(what));
  }

  private String message(String what) {
    return "%s: the constraint %s %s".formatted(place, CellText.show(text), what);
  }

  private Term condition(ASTNode node, List<Input> inputs) {
    String symbol = node.getToken().getValue();
    List<ASTNode> operands = node.getParameters();
    if (symbol.equals("!") && operands.size() == 1) {
      return apply(x -> 1 - x, condition(operands.get(0), inputs));
    }
    Binary logic = operands.size() == 2 ? LOGIC.get(symbol) : null;
    if (logic != null) {
      return apply(logic, condition(operands.get(0), inputs), condition(operands.get(1), inputs));
    }
    Comparison comparison = operands.size() == 2 ? COMPARISONS.get(symbol) : null;
    if (comparison == null) {
      throw problem("must compare two values, as a + b <= 1.4 does");
    }
    for (int side = 0; side < 2; side++) {
      int index = indexOf(operands.get(side), inputs);
      if (index >= 0
          && inputs.get(index) instanceof Input.Category category
          && OF_CATEGORIES.contains(symbol)) {
        return apply(
            comparison::truth,
            values -> values[index],
            level(category, operands.get(1 - side), inputs));
      }
    }
    return apply(
        comparison::truth, number(operands.get(0), inputs), number(operands.get(1), inputs));
  }

  /**
   * Returns the index among an input's categories of a label, or of another input's category, which
   * is −1 if it is none of them.
   */
  private Term level(Input.Category category, ASTNode node, List<Input> inputs) {
    int index = indexOf(node, inputs);
    if (index >= 0 && inputs.get(index) instanceof Input.Category other) {
      int[] levels = other.labels().stream().mapToInt(category::indexOf).toArray();
      return values -> levels[(int) values[index]];
    }
    String label = node.getToken().getValue();
    int level = category.indexOf(label);
    if (level < 0) {
      throw problem(
          "names %s, which is none of the values of %s.%s"
              .formatted(
                  CellText.show(label),
                  category.name(),
                  Suggestion.hint(label, category.labels())));
    }
    return values -> level;
  }

  private static int indexOf(ASTNode node, List<Input> inputs) {
    return IntStream.range(0, inputs.size())
        .filter(
            j ->
                node.getToken().getType() == Token.TokenType.VARIABLE_OR_CONSTANT
                    && inputs.get(j).name().equalsIgnoreCase(node.getToken().getValue()))
        .findFirst()
        .orElse(-1);
  }

  private Term number(ASTNode node, List<Input> inputs) {
    Token token = node.getToken();
    if (token.getType() == Token.TokenType.NUMBER_LITERAL) {
      double value = Double.parseDouble(token.getValue());
      return values -> value;
    }
    if (token.getType() == Token.TokenType.VARIABLE_OR_CONSTANT) {
      return variable(token.getValue(), indexOf(node, inputs), inputs);
    }
    String symbol = token.getValue().toLowerCase(Locale.ROOT);
    if (symbol.equals("^") && isBareSign(node.getParameters().get(0).getToken(), token)) {
      ASTNode sign = node.getParameters().get(0);
      return number(
          new ASTNode(
              sign.getToken(),
              new ASTNode(token, sign.getParameters().get(0), node.getParameters().get(1))),
          inputs);
    }
    List<Term> terms =
        node.getParameters().stream().map(operand -> number(operand, inputs)).toList();
    Unary unary = symbol.equals("-") ? x -> -x : symbol.equals("+") ? x -> x : UNARY.get(symbol);
    Binary binary = ARITHMETIC.getOrDefault(symbol, BINARY.get(symbol));
    if (unary != null && terms.size() == 1) {
      return apply(unary, terms.get(0));
    }
    if (binary != null && (terms.size() == 2 || (terms.size() > 2 && !symbol.equals("pow")))) {
      return terms.stream().reduce((left, right) -> apply(binary, left, right)).orElseThrow();
    }
    throw problem(
        token.getType() == Token.TokenType.FUNCTION
            ? "gives %s the wrong number of arguments".formatted(symbol)
            : "has %s where a number is needed: join comparisons with && or ||"
                .formatted(CellText.show(token.getValue())));
  }

  /**
   * The parser takes -a^2 for (-a)^2, as spreadsheets do. Its setting against that misreads a^-2,
   * so the tree is turned here.
   */
  private boolean isBareSign(Token base, Token power) {
    if (base.getType() != Token.TokenType.PREFIX_OPERATOR) {
      return false;
    }
    return text.substring(base.getStartPosition(), power.getStartPosition() - 1)
            .chars()
            .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
            .sum()
        == 0;
  }

  private Term variable(String name, int index, List<Input> inputs) {
    if (index < 0 && name.equalsIgnoreCase("pi")) {
      return values -> Math.PI;
    }
    if (index < 0) {
      throw problem(
          "names \"%s\", which is not an input, or is left out by --inputs or --ignore.%s"
              .formatted(name, Suggestion.hint(name, inputs.stream().map(Input::name).toList())));
    }
    if (inputs.get(index) instanceof Input.Category category) {
      throw problem(
          "computes with %s, whose categories are no numbers: compare it with one, as in %s == '%s'"
              .formatted(name, name, category.labels().get(0)));
    }
    return values -> values[index];
  }

  private static Term apply(Unary operator, Term operand) {
    return values -> operator.applyAsDouble(operand.at(values));
  }

  private static Term apply(Binary operator, Term left, Term right) {
    return values -> operator.applyAsDouble(left.at(values), right.at(values));
  }
}
