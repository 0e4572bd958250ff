/**
 * Test functions: cheap stand-ins for a simulator, against which a model's true error is known.
 * {@link dev.drover.functions.FunctionFamily} finds them by name, and is the interface to implement
 * for one of your own.
 *
 * <p>These families are random. Their d inputs are uniform on the unit cube, but for the last two:
 *
 * <ul>
 *   <li>{@code polynomial}: see {@link dev.drover.functions.RandomPolynomial}. It has 50 terms, and
 *       those that tie with the last.
 *   <li>{@code gaussian-process-rough} and {@code gaussian-process-smooth}: sums of 1,024 plane
 *       waves, with the isotropic Matérn 1/2 or 5/2 covariance of length 0.4 √d. {@code
 *       two-active-inputs} is a smooth one in two random inputs.
 *   <li>{@code genz-oscillatory}: cos(2π w₁ + Σ c x), with Σ c = 9. In all of Genz's families the
 *       rates c are uniform and then scaled to their sum, and each w is uniform from 0.2 to 0.8.
 *   <li>{@code genz-product-peak}: Π 1 / (1 + c² (x − w)²), with Σ c = 7.
 *   <li>{@code genz-corner-peak}: (1 + Σ c x)^−(d + 1), with Σ c = 1.
 *   <li>{@code genz-gaussian-peak}: exp(−Σ c² (x − w)²), with Σ c = 7.
 *   <li>{@code genz-kinked}: exp(−Σ c |x − w|), with Σ c = 5.
 *   <li>{@code genz-discontinuous}: exp(Σ c x) with Σ c = 2, but 0 where x₁ exceeds w₁ or x₂
 *       exceeds w₂.
 *   <li>{@code normal-quadratic}: a·x + b·sin x + (c·x)(e·x) of standard normal inputs. The j-th
 *       entry of each vector is normal with the standard deviation 1 / j, and the vector is then
 *       scaled to length 1.
 *   <li>{@code normal-exponential}: exp(a·x / 2) of the same.
 * </ul>
 *
 * <p>The others are single formulas, on the unit cube unless their inputs are given:
 *
 * <ul>
 *   <li>{@code fekhari-1}: exp(u) / 5 + 0.7 u² + u⁴ − v / 5 + v⁶ / 3 + 4 v⁴ − 4 v² + 3 / (4 u² + 4
 *       v² + 1), with u = 2 x₁ − 1 and v = 2 x₂ − 1.
 *   <li>{@code fekhari-2}: cos u + sin v + u v / 100, with u = 5 + 1.5 x₁ and v = 5 + 1.5 x₂ of
 *       standard normal inputs.
 *   <li>{@code g-sobol}: Π (|4 xᵢ − 2| + i²) / (1 + i²).
 *   <li>{@code friedman}: 10 sin(π x₁ x₂) + 20 (x₃ − 0.5)² + 10 x₄ + 5 x₅.
 *   <li>{@code franke}: 0.75 exp(−((u − 2)² + (v − 2)²) / 4) + 0.75 exp(−(u + 1)² / 49 − (v + 1) /
 *       10) + 0.5 exp(−((u − 7)² + (v − 3)²) / 4) − 0.2 exp(−(u − 4)² − (v − 7)²), with u = 9 x₁
 *       and v = 9 x₂.
 *   <li>{@code branin}: (x₂ − 5.1 x₁² / (4π²) + 5 x₁ / π − 6)² + 10 (1 − 1 / (8π)) cos x₁ + 10, on
 *       [−5, 10] × [0, 15].
 *   <li>{@code ishigami}: (1 + 0.1 x₃⁴) sin x₁ + 7 sin² x₂, on [−π, π]³.
 *   <li>{@code hartmann-3} and {@code hartmann-6}: −Σₖ aₖ exp(−Σⱼ Aₖⱼ (xⱼ − Pₖⱼ)²), with the depths
 *       a = (1, 1.2, 3, 3.2) and the usual tables A and P.
 * </ul>
 *
 * <p>The formulas from engineering are in physical units. {@link
 * dev.drover.functions.FunctionFamily#distribution} gives their inputs, which are uniform for the
 * first five:
 *
 * <ul>
 *   <li>{@code otl-circuit}, the midpoint voltage of an amplifier: ((b + 0.74) g + 11.35 x₃ + 0.74
 *       x₃ g / x₄) / (g + x₃), with b = 12 x₂ / (x₁ + x₂) and g = x₆ (x₅ + 9).
 *   <li>{@code piston}, the time of a cycle: 2π √(x₁ / (x₄ + g x₂² / V²)), with g = x₅ x₃ x₆ / x₇,
 *       V = x₂ (√(F² + 4 x₄ g) − F) / (2 x₄) and F = x₅ x₂ + 19.62 x₁ − x₄ x₃ / x₂.
 *   <li>{@code borehole}, a flow of water: 2π x₃ (x₄ − x₆) / (L (1 + 2 x₇ x₃ / (L x₁² x₈) + x₃ /
 *       x₅)), with L = log(x₂ / x₁). Three inputs have almost no effect.
 *   <li>{@code robot-arm}, the reach of four segments: |Σₖ lₖ exp(i (θ₁ + … + θₖ))|, of the inputs
 *       l₁, θ₁, l₂, θ₂ and so on. The first angle has no effect.
 *   <li>{@code wing-weight}: 0.036 x₁^0.758 x₂^0.0035 (x₃ / c²)^0.6 x₅^0.006 x₆^0.04 (100 x₇ /
 *       c)^−0.3 (x₈ x₉)^0.49 + x₁ x₁₀, where c is the cosine of x₄ degrees.
 *   <li>{@code flood}, the level of a river: x₃ + (x₁ / (300 x₂ √((x₄ − x₃) / 5000)))^0.6.
 *   <li>{@code cantilever}, the displacement of a beam's tip: 500,000 √((x₂ / 16)² + (x₃ / 4)²) /
 *       x₁.
 *   <li>{@code short-column}, a safety margin: 1 − 4 x₂ / (1125 x₁) − (x₃ / (75 x₁))².
 *   <li>{@code oscillator}, another: 3 x₄ − |2 x₅ sin(x₆ √(k / x₁) / 2) / k|, with k = x₂ + x₃.
 * </ul>
 */
package dev.drover.functions;
